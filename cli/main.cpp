#include <fmt/format.h>

#include <span>

#include "cli/commands.hpp"
#include "cli/log_path.hpp"
#include "cli/messages.hpp"
#include "platform/clock.hpp"
#include "platform/process/this_process.hpp"

namespace ifckernel::cli {
namespace {

ExitStatus run_program(std::span<const char* const> arguments) {
  try {
    const Invocation invocation = parse_arguments(static_cast<int>(arguments.size()), arguments.data());
    check_log_path(invocation);
    start_log(invocation.log);
    log({.message = fmt::format("ifckernel " IFCKERNEL_VERSION " {}", fmt::join(arguments.subspan(1), " "))});
    return std::visit([](const auto& command) { return run(command); }, invocation.command);
  } catch (const Error& error) {
    print_error(error);
  } catch (const std::bad_alloc&) {
    print_error("There is not enough memory.");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return ExitStatus::refused;
}

}  // namespace
}  // namespace ifckernel::cli

int main(int count, char** arguments) {
  using namespace ifckernel;
  const platform::Stopwatch stopwatch;
  platform::survive_file_size_limit();
  const int status = static_cast<int>(cli::run_program({arguments, arguments + count}));
  const double seconds = stopwatch.seconds();
  cli::log({.message = fmt::format("Ended with status {} after {:.3f} s.", status, seconds),
            .phase = "total",
            .seconds = seconds});
  return status;
}
