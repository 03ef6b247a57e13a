#include "platform/parent_link.hpp"

#include <sys/mman.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>

#include "platform/posix/system.hpp"

namespace ifckernel::platform {

struct ParentLink::Native {
  Descriptor socket;
  void* shared = nullptr;
};

std::unique_ptr<ParentLink> ParentLink::open(std::span<const std::string> arguments) {
  if (arguments.size() != 3) return nullptr;
  const pid_t parent = std::atoi(arguments[0].c_str());
  watch_parent(parent);
  if (getppid() != parent) return nullptr;
  const Descriptor memory(std::atoi(arguments[2].c_str()));
  struct stat status {};
  if (fstat(memory.get(), &status) != 0) return nullptr;
  void* shared =
      mmap(nullptr, static_cast<std::size_t>(status.st_size), PROT_READ | PROT_WRITE, MAP_SHARED, memory.get(), 0);
  if (shared == MAP_FAILED) return nullptr;
  auto native = std::make_unique<Native>(Native{Descriptor(std::atoi(arguments[1].c_str())), shared});
  return std::unique_ptr<ParentLink>(new ParentLink(std::move(native)));
}

ParentLink::ParentLink(std::unique_ptr<Native> native) : native_(std::move(native)) {}

ParentLink::~ParentLink() = default;

void* ParentLink::shared() const { return native_->shared; }

bool ParentLink::receive(std::span<char> bytes) {
  while (!bytes.empty()) {
    const ssize_t size = read(native_->socket.get(), bytes.data(), std::min(bytes.size(), kLargestTransfer));
    if (size == 0 || (size < 0 && errno != EINTR)) return false;
    if (size > 0) bytes = bytes.subspan(static_cast<std::size_t>(size));
  }
  return true;
}

bool ParentLink::send(std::string_view bytes) { return send_all(native_->socket, bytes); }

void ParentLink::exit() { std::_Exit(EXIT_SUCCESS); }

}  // namespace ifckernel::platform
