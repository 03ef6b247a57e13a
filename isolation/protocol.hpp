#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ifckernel/log.hpp"
#include "ifckernel/version.h"
#include "isolation/wire.hpp"

/// A worker does one job. It reads a request, and then only writes: records and parts, and last an answer or a failure.
namespace ifckernel::isolation {

enum class Job : std::uint8_t { meshes, box_filter, write, batch_task, measure, compare, comparison_report };

/// An element among those of all of a job's models. It is never 0.
using ElementKey = std::uint64_t;

/// The ids of several models clash, so a key has a digest of the model above the id.
inline constexpr unsigned kIdBits = 48;

constexpr ElementKey key_of(std::size_t model_digest, EntityId id) {
  return id + (ElementKey{2 * model_digest + 1} << kIdBits);
}
constexpr EntityId id_of(ElementKey key) { return key & ((EntityId{1} << kIdBits) - 1); }

/// An element that fails without being built.
struct Blame {
  ElementKey element = 0;
  std::string code;
  std::string message;
};

/// What the earlier runs of a job have shown.
struct Precautions {
  std::vector<Blame> blamed;
  std::vector<ElementKey> suspects;  ///< Each is built alone.
};

/// It comes first in a request, in every release.
inline constexpr std::uint64_t kRelease =
    (std::uint64_t{IFCKERNEL_VERSION_MAJOR} * 1000 + IFCKERNEL_VERSION_MINOR) * 1000 + IFCKERNEL_VERSION_PATCH;

struct Request {
  Job job = Job::meshes;
  unsigned threads = 0;
  double element_timeout = 0;
  std::optional<LogLevel> log_level{};  ///< None if nobody listens.
  std::size_t slots = 0;                ///< Of the WatchBoard.
  Precautions precautions{};
  std::string_view arguments{};  ///< The job's own.
};

/// What a message is, and so what follows its Header.
enum class Kind : std::uint64_t {
  refusal,  ///< Nothing: the worker is of another release.
  request,
  record,   ///< The number of a logger, and a LogRecord.
  part,     ///< Of the job's result.
  answer,   ///< The rest of it.
  failure,  ///< An Error's code and message.
};

struct Header {
  Kind kind = Kind::refusal;
  std::uint64_t size = 0;
};

IFCKERNEL_TRANSFER(Code, name)
IFCKERNEL_TRANSFER(LogRecord, level, message, file, element, id, code, phase, seconds, process)
IFCKERNEL_TRANSFER(Blame, element, code, message)
IFCKERNEL_TRANSFER(Precautions, blamed, suspects)
IFCKERNEL_TRANSFER(Request, job, threads, element_timeout, log_level, slots, precautions, arguments)

}  // namespace ifckernel::isolation
