#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <variant>

#include <array>
#include "ifckernel/batch.hpp"
#include "ifckernel/compare.hpp"

namespace ifckernel::python {

/// Lets one thread cancel what another is running.
struct Stop {
  std::stop_source source;
};

/// Every keyword argument of the package, in one place. Each call takes those that it needs.
struct Options : Selection, MeshOptions, CompareOptions {
  Limits limits;
  unsigned threads = 0;
  double element_timeout = 0;
  std::optional<Stop> stop;
  std::function<void(std::size_t, std::size_t)> progress;
  std::function<void(std::string_view)> log;
  std::optional<std::string> unit;
  bool center = false;
  bool split = false;
  std::string unite = "none";
  double gap = UniteOptions{}.gap;
  std::variant<double, std::string> scale = 1.0;
  bool ascii = false;
  std::string coordinates = "world";
  double rotate = 0;
  std::array<double, 3> offset{};
  std::optional<std::string> up;
  bool shared_parts = false;
  bool exact = false;
  bool timings = false;
  bool force = false;
  std::pair<unsigned, unsigned> shard{1, 1};
  bool isolated = false;
  double timeout = 0;
  std::uint64_t memory_limit = 0;

  /// Also lets Ctrl-C through, if the job is run from the thread that calls this.
  [[nodiscard]] RunOptions run() const;
  [[nodiscard]] UniteOptions uniting() const { return {parse_unite(unite), gap}; }
  [[nodiscard]] Placing placing() const {
    return {parse_coordinates(coordinates), rotate, {offset[0], offset[1], offset[2]}};
  }
  [[nodiscard]] StreamOptions stream() const;
  [[nodiscard]] WriteOptions write() const;
};

}  // namespace ifckernel::python
