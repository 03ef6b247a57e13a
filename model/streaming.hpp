#pragma once

#include <functional>
#include <span>
#include "ifckernel/model.hpp"
#include "kernel/support/shared_results.hpp"

namespace ifckernel::model {

/// Geometry that only one element has asked for so far is kept for a while, in case another does.
inline constexpr kernel::Retention kStreaming{std::size_t{16} << 20U, true};

template <class T>
using Receive = std::function<void(const Element&, Result<T>)>;

/// Has `stream` work on the selected elements, united as the options say. The first comes with what uniting has found.
template <class T>
void stream_united(const Model& model, const StreamOptions& options, const Receive<T>& receive,
                   const std::function<void(std::span<const Element>, const Receive<T>&)>& stream) {
  Result<std::vector<Element>> united = model.unite(options);
  std::vector<Diagnostic>& untold = united.diagnostics;
  stream(*united, [&](const Element& element, Result<T> result) {
    result.diagnostics.insert(result.diagnostics.begin(), untold.begin(), untold.end());
    untold.clear();
    receive(element, std::move(result));
  });
}

}  // namespace ifckernel::model
