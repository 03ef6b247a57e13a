#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// Packed files in memory. `expansion` is Limits::archive_expansion; the functions throw Error if the data is damaged
/// or unpacks to more than that.
namespace ifckernel::schema::archive {

bool is_gzip(std::string_view bytes);
bool is_zip(std::string_view bytes);

std::string gunzip(std::string_view bytes, std::uint64_t expansion);

/// The name of the IFC file in a zip archive; of the largest, if there are several.
std::string model_name(std::string_view archive);

/// The content of one file of a zip archive, if it has one of that name.
std::optional<std::string> unzip(std::string_view archive, const std::string& name, std::uint64_t expansion);

}  // namespace ifckernel::schema::archive
