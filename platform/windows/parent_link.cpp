#include "platform/parent_link.hpp"

#include <algorithm>
#include <csignal>
#include <cstdint>
#include <cstdlib>

#include "platform/windows/system.hpp"

namespace ifckernel::platform {
namespace {

HANDLE handle_in(const std::string& argument) { return to_handle(std::strtoull(argument.c_str(), nullptr, 10)); }

/// Else Windows would keep the process for a report or a debugger, and the library of C would show a message.
void crash_silently() {
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
  SetUnhandledExceptionFilter([](EXCEPTION_POINTERS* crash) -> LONG {
    TerminateProcess(GetCurrentProcess(), crash->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
  });
  _set_error_mode(_OUT_TO_STDERR);
  std::signal(SIGABRT, [](int /*signal*/) { TerminateProcess(GetCurrentProcess(), kAborted); });
}

}  // namespace

struct ParentLink::Native {
  Handle pipe;
  void* shared = nullptr;
};

std::unique_ptr<ParentLink> ParentLink::open(std::span<const std::string> arguments) {
  void* shared = arguments.size() == 2 ? MapViewOfFile(handle_in(arguments[1]), FILE_MAP_ALL_ACCESS, 0, 0, 0) : nullptr;
  if (shared == nullptr) return nullptr;
  crash_silently();
  auto native = std::make_unique<Native>(Native{Handle(handle_in(arguments[0])), shared});
  return std::unique_ptr<ParentLink>(new ParentLink(std::move(native)));
}

ParentLink::ParentLink(std::unique_ptr<Native> native) : native_(std::move(native)) {}

ParentLink::~ParentLink() = default;

void* ParentLink::shared() const { return native_->shared; }

bool ParentLink::receive(std::span<char> bytes) {
  for (DWORD size = 0; !bytes.empty(); bytes = bytes.subspan(size)) {
    const auto wanted = static_cast<DWORD>(std::min(bytes.size(), kLargestTransfer));
    if (ReadFile(native_->pipe.get(), bytes.data(), wanted, &size, nullptr) == 0) return false;
  }
  return true;
}

bool ParentLink::send(std::string_view bytes) { return write_all(native_->pipe.get(), bytes); }

void ParentLink::exit() {
  TerminateProcess(GetCurrentProcess(), EXIT_SUCCESS);  // Leaving in any other way would call into each DLL.
  std::_Exit(EXIT_SUCCESS);
}

}  // namespace ifckernel::platform
