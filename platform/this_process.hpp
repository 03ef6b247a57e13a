#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ifckernel::platform {

using ProcessId = std::int64_t;

ProcessId this_process();

/// Only the cores that this process may use, as under Slurm or taskset.
unsigned usable_cores();

// The rest is for the project's own programs. The library leaves its host's settings alone.

/// Makes the systems alike, until the result is dropped: the standard streams carry any bytes unchanged, and a terminal
/// takes them as UTF-8; no file that is opened later can take the place of a closed one; a file that may not grow is
/// reported like a full disk; and the status of a child is kept.
[[nodiscard]] std::shared_ptr<void> set_up_program();

/// Those of `main` as UTF-8, without the program's name.
std::vector<std::string> program_arguments(int count, const char* const* arguments);

/// Ends this process in the way that ProcessExit::status has ended a child, unless it ignores that signal.
void pass_on_termination(std::uint32_t status);

/// A name under which standard input can be compared with a file.
std::filesystem::path standard_input_path();

/// Whether standard error is a terminal on which a line can be drawn over.
bool has_terminal();

/// That terminal's width, if it is known.
std::optional<std::size_t> terminal_columns();

}  // namespace ifckernel::platform
