#pragma once

#include <string>
#include <string_view>

#include "cli/log.hpp"
#include "ifckernel/write.hpp"

namespace ifckernel::cli {

/// "1 file", "2 files".
std::string counted(std::size_t count, std::string_view noun);

/// One line on standard output, at once.
void print_result(std::string_view line);

// These are one line on standard error.
void print_error(std::string_view message);
void print_error(const Error& error);
void print_diagnostic(const Diagnostic& diagnostic);

/// A line that stands for several diagnostics.
void print_tally(Severity severity, std::string_view text);

/// A report's diagnostics of at least this severity on standard error: the first few of each code, and a count.
void print_diagnostics(const Report& report, Severity least);

}  // namespace ifckernel::cli
