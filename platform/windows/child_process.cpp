#include "platform/child_process.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <vector>

#include "platform/paths.hpp"
#include "platform/windows/system.hpp"

// It needs windows.h first.
#include <psapi.h>

namespace ifckernel::platform {
namespace {

constexpr DWORD kBlockSize = 1U << 16U;
constexpr DWORD kKilled = 1;  // As by the task manager.

Handle required(HANDLE handle) {
  Handle result = owning(handle);
  if (!result) fail_to_start(last_error());
  return result;
}

void require(BOOL has_worked) {
  if (has_worked == 0) fail_to_start(last_error());
}

ProcessExit exit_by(DWORD code) {
  using enum ProcessExit::Cause;
  constexpr DWORD kFirstException = 0x40000000;
  if (code == STATUS_CONTROL_C_EXIT) return {terminated, code, "Ctrl-C"};
  if (code == kKilled) return {killed, code, "killed"};
  if (code == kAborted) return {crashed, code, "abort"};
  if (code == STATUS_ACCESS_VIOLATION) return {crashed, code, "access violation"};
  if (code == STATUS_STACK_OVERFLOW) return {crashed, code, "stack overflow"};
  return {code >= kFirstException ? crashed : exited, code, fmt::format("status {:#x}", code)};
}

/// Only a named pipe can be waited for with a time-out. It takes one client, so none can come after ours.
std::array<Handle, 2> open_pipe(SECURITY_ATTRIBUTES& inheritable) {
  static std::atomic<unsigned> count{0};
  const std::filesystem::path name =
      to_path(fmt::format(R"(\\.\pipe\ifckernel-{}-{}-{})", this_process(), fmt::ptr(&count), count++));
  Handle own =
      required(CreateNamedPipeW(name.c_str(), PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, 1, kBlockSize, kBlockSize, 0, nullptr));
  return {std::move(own), required(CreateFileW(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, &inheritable,
                                               OPEN_EXISTING, 0, nullptr))};
}

/// Its processes die when its handle is closed, which the end of this process does too.
Handle open_job() {
  Handle job = required(CreateJobObjectW(nullptr, nullptr));
  JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
  limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
  require(SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits));
  return job;
}

/// It inherits these two handles and no others.
PROCESS_INFORMATION spawn(const std::filesystem::path& program, std::array<HANDLE, 2> handles) {
  SIZE_T size = 0;
  InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
  std::vector<std::byte> storage(size);
  STARTUPINFOEXW startup{};
  startup.StartupInfo.cb = sizeof startup;
  startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(storage.data());
  require(InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size));
  const std::unique_ptr<_PROC_THREAD_ATTRIBUTE_LIST, decltype(&DeleteProcThreadAttributeList)> attributes(
      startup.lpAttributeList, DeleteProcThreadAttributeList);
  require(UpdateProcThreadAttribute(attributes.get(), 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, handles.data(),
                                    sizeof handles, nullptr, nullptr));

  std::wstring line = L'"' + program.native() + L'"';
  for (HANDLE handle : handles) line += L' ' + std::to_wstring(reinterpret_cast<std::uintptr_t>(handle));
  // Without a console, it neither opens a window beside a host that has none, nor costs the start of one.
  PROCESS_INFORMATION process{};
  if (CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE,
                     EXTENDED_STARTUPINFO_PRESENT | DETACHED_PROCESS, nullptr, nullptr, &startup.StartupInfo,
                     &process) == 0) {
    const std::string reason = last_error();
    fail_to_start(fmt::format("{}: {}", to_text(program), reason));
  }
  return process;
}

}  // namespace

struct ChildProcess::Native {
  Handle job = open_job();
  Handle done = required(CreateEventW(nullptr, TRUE, FALSE, nullptr));  ///< Of a read or a write.
  std::shared_ptr<void> shared;
  Handle pipe;
  Handle process;
  std::string block = std::string(kBlockSize, '\0');
};

ChildProcess::ChildProcess(const std::filesystem::path& program, std::size_t shared_size)
    : native_(std::make_unique<Native>()) {
  SECURITY_ATTRIBUTES inheritable{sizeof inheritable, nullptr, TRUE};
  const Handle memory = required(CreateFileMappingW(INVALID_HANDLE_VALUE, &inheritable, PAGE_READWRITE, 0,
                                                    static_cast<DWORD>(shared_size), nullptr));
  void* start = MapViewOfFile(memory.get(), FILE_MAP_ALL_ACCESS, 0, 0, 0);
  if (start == nullptr) fail_to_start(last_error());
  native_->shared = {start, [](void* view) { UnmapViewOfFile(view); }};

  auto [own_end, other_end] = open_pipe(inheritable);
  native_->pipe = std::move(own_end);
  const PROCESS_INFORMATION started = spawn(program, {other_end.get(), memory.get()});
  CloseHandle(started.hThread);
  native_->process.reset(started.hProcess);
  // Until now it can only wait for the pipe, and would end if that closed.
  require(AssignProcessToJobObject(native_->job.get(), started.hProcess));
}

ChildProcess::~ChildProcess() {
  kill();
  WaitForSingleObject(native_->process.get(), INFINITE);
}

ProcessId ChildProcess::id() const { return GetProcessId(native_->process.get()); }

void* ChildProcess::shared() const { return native_->shared.get(); }

void ChildProcess::send(std::string_view bytes) {
  for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
    OVERLAPPED writing{.hEvent = native_->done.get()};
    const auto size = static_cast<DWORD>(std::min(bytes.size(), kLargestTransfer));
    if (WriteFile(native_->pipe.get(), bytes.data(), size, nullptr, &writing) == 0 &&
        GetLastError() != ERROR_IO_PENDING)
      return;
    if (GetOverlappedResult(native_->pipe.get(), &writing, &written, TRUE) == 0) return;
  }
}

bool ChildProcess::receive(std::string& bytes, int milliseconds) {
  HANDLE pipe = native_->pipe.get();
  // The child's end stays open if the host has started another process just then.
  const bool had_ended = WaitForSingleObject(native_->process.get(), 0) == WAIT_OBJECT_0;
  OVERLAPPED reading{.hEvent = native_->done.get()};
  if (ReadFile(pipe, native_->block.data(), kBlockSize, nullptr, &reading) == 0) {
    if (GetLastError() != ERROR_IO_PENDING) return false;
    if (WaitForSingleObject(reading.hEvent, static_cast<DWORD>(milliseconds)) != WAIT_OBJECT_0)
      CancelIoEx(pipe, &reading);
  }
  DWORD size = 0;
  if (GetOverlappedResult(pipe, &reading, &size, TRUE) == 0)
    return GetLastError() == ERROR_OPERATION_ABORTED && !had_ended;
  bytes.append(native_->block, 0, size);
  return true;
}

std::uint64_t ChildProcess::resident_bytes() const {
  PROCESS_MEMORY_COUNTERS memory{};
  return GetProcessMemoryInfo(native_->process.get(), &memory, sizeof memory) != 0 ? memory.PagefileUsage : 0;
}

void ChildProcess::kill() { TerminateProcess(native_->process.get(), kKilled); }

ProcessExit ChildProcess::join() {
  DWORD code = 0;
  WaitForSingleObject(native_->process.get(), INFINITE);
  GetExitCodeProcess(native_->process.get(), &code);
  return exit_by(code);
}

}  // namespace ifckernel::platform
