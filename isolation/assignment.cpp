#include "isolation/assignment.hpp"

#include <algorithm>

namespace ifckernel::isolation {
namespace {

template <class T>
bool receive(platform::ParentLink& supervisor, T& value) {
  return supervisor.receive({reinterpret_cast<char*>(&value), sizeof value});
}

std::pair<Kind, std::string> outcome_of(const std::function<std::string()>& work) {
  const auto failure = [](std::string_view code, std::string_view message) {
    return std::pair{Kind::failure, pack(code, message)};
  };
  try {
    return {Kind::answer, work()};
  } catch (const Error& error) {
    return failure(error.code(), error.what());
  } catch (const std::bad_alloc&) {
    return failure(codes::kOutOfMemory.name, "There is not enough memory.");
  } catch (const std::exception& error) {
    return failure(codes::kInternalError.name, error.what());
  }
}

}  // namespace

void Assignment::watch(ElementKey element, const std::function<void()>& build) {
  const auto& [blamed, suspects] = request.precautions;
  if (const auto blame = std::ranges::find(blamed, element, &Blame::element); blame != blamed.end())
    throw Error(blame->code, blame->message);
  std::unique_lock alone(building_, std::defer_lock);
  std::shared_lock among_others(building_, std::defer_lock);
  if (std::ranges::find(suspects, element) != suspects.end()) {
    alone.lock();
  } else if (!suspects.empty()) {
    among_others.lock();
  }
  const WatchBoard::Entry entry(board_, element);
  build();
}

void Assignment::show_progress(std::size_t done, std::size_t total) const {
  board_.show({static_cast<std::uint32_t>(done), static_cast<std::uint32_t>(total)});
}

LogOptions Assignment::logging(std::size_t logger) {
  if (!request.log_level) return {};
  return {*request.log_level, [this, logger](const LogRecord& record) { send(Kind::record, pack(logger, record)); }};
}

void Assignment::send(Kind kind, std::string_view content) {
  constexpr std::size_t kMostToCopy = 1U << 14U;
  const bool is_short = content.size() <= kMostToCopy;
  const std::string start = pack(Header{kind, content.size()}).append(is_short ? content : "");
  const std::lock_guard lock(sending_);
  if (!supervisor_.send(start) || (!is_short && !supervisor_.send(content))) platform::ParentLink::exit();
}

void serve(std::span<const std::string> arguments, const std::function<std::string(Assignment&)>& work) {
  const std::unique_ptr<platform::ParentLink> supervisor = platform::ParentLink::open(arguments);
  std::uint64_t release = 0;
  Header header;
  if (!supervisor || !receive(*supervisor, release) || !receive(*supervisor, header)) return;
  std::string bytes(header.size, '\0');
  if (!supervisor->receive(bytes)) return;
  if (release == kRelease) {
    Request request;
    unpack(bytes, request);
    Assignment assignment(*supervisor, std::move(request));
    const auto [kind, content] = outcome_of([&] { return work(assignment); });
    assignment.send(kind, content);
  } else {
    supervisor->send(pack(Header{Kind::refusal}));
  }
  platform::ParentLink::exit();
}

}  // namespace ifckernel::isolation
