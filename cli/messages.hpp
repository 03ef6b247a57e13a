#pragma once

#include <string>
#include <string_view>

#include "ifckernel/write.hpp"

namespace ifckernel::cli {

/// Text from a file, with the control characters that could steer a terminal or break the line written as escapes.
std::string printable(std::string_view text);

/// "1 file", "2 files".
std::string counted(std::size_t count, std::string_view noun);

/// One line on standard output, at once.
void print_result(std::string_view line);

/// One line on standard error.
void print_line(std::string_view line);
void print_error(std::string_view message);
void print_diagnostic(const Diagnostic& diagnostic);

/// A report's diagnostics of at least this severity on standard error: the first few of each code, and a count.
void print_diagnostics(const Report& report, Severity least);

}  // namespace ifckernel::cli
