// A worker whose elements are words, each of which says how building it goes. It answers with a word for each.

#include <cstdlib>
#include <future>
#include <thread>

#include "isolation/assignment.hpp"
#include "platform/output_file.hpp"
#include "platform/this_process.hpp"

namespace ifckernel::isolation {
namespace {

[[noreturn]] void hang() {
  while (true) std::this_thread::sleep_for(std::chrono::hours(1));
}

void act(const std::string& word, Assignment& assignment) {
  if (word == "crash") {
    // The compiler must not know that it is null.
    static int* volatile nowhere = nullptr;
    *nowhere = 0;
  }
  if (word == "abort") std::abort();
  if (word == "hang") hang();
  if (word == "slow") std::this_thread::sleep_for(std::chrono::milliseconds(200));
  if (word == "log") assignment.logging().sink({LogLevel::warning, "A word.", "its.ifc", "its-id", 7});
  if (word == "hoard") {
    const std::string hoard(std::size_t{200} << 20U, 'x');
    assignment.send(Kind::part, std::string_view(hoard).substr(hoard.size() - 1));
    hang();
  }
  if (word.starts_with("draft ")) {
    platform::OutputFile file(word.substr(word.find(' ') + 1));
    file.append(std::string(std::size_t{1} << 20U, 'x'));
    hang();
  }
}

std::string work(Assignment& assignment) {
  std::vector<std::string> words;
  unpack(assignment.request.arguments, words);
  if (words.front() == "die") std::abort();
  if (words.front() == "throw") throw Error(codes::kNotIfc, "It is a letter.");
  if (words.front() == "echo") return words.back();
  const auto build = [&](std::size_t i) {
    try {
      assignment.watch(key_of(0, i), [&] { act(words[i], assignment); });
      words[i] = "built";
    } catch (const Error& error) {
      words[i] = error.code();
    }
  };
  std::vector<std::future<void>> threads;
  for (std::size_t i = 0; i < words.size(); ++i) {
    threads.push_back(
        std::async(assignment.request.threads == 1 ? std::launch::deferred : std::launch::async, build, i));
  }
  for (std::size_t done = 0; std::future<void> & thread : threads) {
    thread.get();
    assignment.show_progress(++done, words.size());
  }
  return pack(words);
}

}  // namespace
}  // namespace ifckernel::isolation

int main(int count, char** arguments) {
  ifckernel::isolation::serve(ifckernel::platform::program_arguments(count, arguments), ifckernel::isolation::work);
  return EXIT_FAILURE;
}
