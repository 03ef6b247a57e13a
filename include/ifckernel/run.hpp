#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>
#include "ifckernel/geometry.hpp"

namespace ifckernel {

class Element;

/// Which elements, and which of their representations.
struct Selection {
  /// Each an IFC type (with its subtypes), a GlobalId, or "storey=NAME". Types and GlobalIds add up, and storeys
  /// narrow them down. Spaces and openings are left out unless a type or GlobalId here names them.
  std::vector<std::string> include{};
  /// Likewise; it wins over `include`.
  std::vector<std::string> exclude{};
  /// A representation identifier. "Body" falls back to "Body-Fallback", "Facetation" or an unlabelled 3D shape;
  /// "Reference" takes every product that has one, openings too.
  std::string representation = "Body";

  /// Also takes the types that have representation maps and no occurrence, as in a manufacturer's library, and any
  /// other type that `include` names. Each lies in its own coordinates.
  bool types = false;
  /// Also takes alignments, grids, annotations and whatever else has curves or points, and has `write` put them out
  /// beside the bodies. Element::curves says which they are.
  bool curves = false;
  bool openings = true;  ///< False leaves hosts uncut.
  /// Takes only the elements that reach into it; touching is not enough. It is in world coordinates, or in the map's,
  /// site's or building's if a Placing asks for those. Elements on its border are meshed to find out.
  std::optional<Box> box{};
};

/// Has a worker process build the elements, so that one that crashes or hangs fails alone, and the host goes on.
///
/// It serves all calls that write, measure or compare models, the tasks of a batch, Model::for_each_mesh,
/// Model::for_each_instance and ModelIndex; the last three cannot unite several elements. Any other call throws Error
/// rather than build an element in the host. Each throws Error, too, if the worker cannot start, passes a limit, or
/// keeps dying with no element to blame. Where a file's faults are diagnostics, so are these.
struct Isolation {
  double timeout = 0;              ///< Seconds after which a file is given up as a whole; 0 for never.
  std::uint64_t memory_limit = 0;  ///< Bytes at which it is, without mapped files; 0 for none.
  std::filesystem::path worker{};  ///< The program ifckernel-worker. By default it is looked for beside the library.
};

/// How a job over many elements runs. Its result is the same for any number of threads.
struct RunOptions {
  unsigned threads = 0;  ///< 0 uses all cores.
  /// Seconds of processor time after which an element is given up as failed; 0 for never. Some algorithms of Open
  /// CASCADE cannot be interrupted, so that may come late.
  double element_timeout = 0;
  std::stop_token stop{};  ///< A request ends the job soon, with an Error whose code is "cancelled".
  /// Called after each element, never by two threads at once.
  std::function<void(std::size_t done, std::size_t total)> progress{};
  /// Lets a host watch for crashes and hangs. Called for each element on the thread that is to build it, it must
  /// either call `build` and let exceptions pass, or throw an Error, with whose code and message the element fails.
  std::function<void(const Element&, const std::function<void()>& build)> around_element{};
  /// Without it, the library starts no process. With it, a hang is ended soon after `element_timeout`; `progress`
  /// may skip steps; it, the log and any receiver are called on the caller's thread; and `around_element` is not.
  std::optional<Isolation> isolation{};
};

}  // namespace ifckernel
