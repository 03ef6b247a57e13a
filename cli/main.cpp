#include <csignal>
#include <exception>

#include "cli/commands.hpp"
#include "cli/messages.hpp"

int main(int count, char** arguments) {
  using namespace ifckernel::cli;
  std::signal(SIGXFSZ, SIG_IGN);  // A file that may not grow is then reported like a full disk.
  try {
    return static_cast<int>(
        std::visit([](const auto& command) { return run(command); }, parse_arguments(count, arguments)));
  } catch (const std::bad_alloc&) {
    print_error("There is not enough memory.");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return static_cast<int>(ExitStatus::refused);
}
