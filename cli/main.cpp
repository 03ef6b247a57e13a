#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/log_path.hpp"
#include "cli/messages.hpp"
#include "ifckernel/version.hpp"
#include "platform/child_process.hpp"
#include "platform/clock.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::cli {
namespace {

ExitStatus run_program(const std::vector<std::string>& arguments) {
  try {
    const Invocation invocation = parse_arguments(arguments);
    check_log_path(invocation);
    start_log(invocation.log);
    log({.message = fmt::format("ifckernel {} {}", version(), fmt::join(arguments, " "))});
    return std::visit([](const auto& command) { return run(command); }, invocation.command);
  } catch (const platform::ChildTerminated& error) {
    platform::pass_on_termination(error.status);
    print_error(error);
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
  const std::shared_ptr<void> settings = platform::set_up_program();
  const int status = static_cast<int>(cli::run_program(platform::program_arguments(count, arguments)));
  const double seconds = stopwatch.seconds();
  cli::log({.message = fmt::format("Ended with status {} after {:.3f} s.", status, seconds),
            .phase = "total",
            .seconds = seconds});
  return status;
}
