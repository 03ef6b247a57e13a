#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace ifckernel::platform {

using ProcessId = int;

ProcessId this_process();

/// Only the cores that this process may use, as under Slurm or taskset.
unsigned usable_cores();

/// A file that may not grow is then reported like a full disk, instead of ending the process.
void survive_file_size_limit();

/// Ends this process by the signal that has ended a child, unless it ignores that one.
void pass_on_signal(int signal);

/// Takes the place of a closed standard stream, so that nothing printed can end up in a pipe or file opened later.
void occupy_standard_streams();

/// A name under which standard input can be compared with a file.
std::filesystem::path standard_input_path();

/// Whether standard error is a terminal on which a line can be drawn over.
bool has_terminal();

/// That terminal's width, if it is known.
std::optional<std::size_t> terminal_columns();

}  // namespace ifckernel::platform
