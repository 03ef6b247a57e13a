#include "platform/this_process.hpp"

#include <fcntl.h>
#include <io.h>

#include <algorithm>
#include <bit>
#include <cstdio>

#include "platform/windows/system.hpp"

// It needs windows.h first.
#include <shellapi.h>

namespace ifckernel::platform {

ProcessId this_process() { return GetCurrentProcessId(); }

unsigned usable_cores() {
  DWORD_PTR allowed = 0;
  DWORD_PTR all = 0;
  // The masks cover one group of 64 cores, so they tell only of a restriction.
  if (GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all) != 0 && allowed != 0 && allowed != all)
    return static_cast<unsigned>(std::popcount(allowed));
  return std::max<unsigned>(1, GetActiveProcessorCount(ALL_PROCESSOR_GROUPS));
}

std::shared_ptr<void> set_up_program() {
  for (std::FILE* stream : {stdin, stdout, stderr}) {
    if (_fileno(stream) >= 0) _setmode(_fileno(stream), _O_BINARY);
  }
  // The console outlives the program.
  const UINT code_page = GetConsoleOutputCP();
  SetConsoleOutputCP(CP_UTF8);
  return {nullptr, [code_page](void* /*nothing*/) {
            std::fflush(nullptr);
            SetConsoleOutputCP(code_page);
          }};
}

std::vector<std::string> program_arguments(int /*count*/, const char* const* /*in_the_code_page*/) {
  int count = 0;
  const std::unique_ptr<wchar_t*, decltype(&LocalFree)> wide(CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
  std::vector<std::string> arguments;
  for (int i = 1; i < count; ++i) arguments.push_back(narrow(wide.get()[i]));
  return arguments;
}

void pass_on_termination(std::uint32_t status) { ExitProcess(status); }

std::filesystem::path standard_input_path() { return path_of(GetStdHandle(STD_INPUT_HANDLE)); }

bool has_terminal() {
  HANDLE console = GetStdHandle(STD_ERROR_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(console, &mode) != 0 && SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::optional<std::size_t> terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) == 0) return std::nullopt;
  return screen.srWindow.Right - screen.srWindow.Left + 1;
}

}  // namespace ifckernel::platform
