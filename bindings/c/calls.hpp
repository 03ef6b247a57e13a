#pragma once

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <functional>
#include <memory>
#include "ifckernel/ifckernel.h"
#include "ifckernel/model.hpp"

namespace ifckernel::c {

/// Ends a call with a status of its own.
class Refusal : public Error {
 public:
  Refusal(ifckernel_status own, const std::string& message) : Error(codes::kInvalidOption, message), status(own) {}

  ifckernel_status status;
};

ifckernel_status run_guarded(const std::function<ifckernel_status()>& work) noexcept;

/// Turns whatever `work` throws into a status and the thread's error. Passing a reference allocates nothing.
template <class Work>
ifckernel_status guarded(const Work& work) noexcept {
  return run_guarded(std::cref(work));
}

/// Makes them the thread's, and gives the status of a result that has them. Throws if an error has left no result.
ifckernel_status conclude(std::vector<Diagnostic> diagnostics, bool has_result = true);

template <class T>
T& required(T* pointer) {
  if (pointer == nullptr) throw Refusal(IFCKERNEL_INVALID_ARGUMENT, "An argument is null that must not be.");
  return *pointer;
}

/// Where a new handle goes. It is null until the call has succeeded.
template <class T>
T*& cleared(T** handle) {
  return required(handle) = nullptr;
}

template <class T>
const T& item_at(const std::vector<T>& list, std::size_t place) {
  if (place < list.size()) return list[place];
  throw Refusal(IFCKERNEL_OUT_OF_RANGE,
                "There is no item " + std::to_string(place) + " among " + std::to_string(list.size()) + ".");
}

/// How much of the caller's struct may be touched: it may be that of an earlier release or of a later one.
template <class T>
std::size_t usable_size(const T* given) {
  if (required(given).size <= sizeof given->size)
    throw Refusal(IFCKERNEL_INVALID_ARGUMENT, "A struct's size is not set.");
  return std::min(given->size, sizeof(T));
}

template <class T>
ifckernel_status fill(T* target, T value) {
  const std::size_t size = usable_size(target);
  value.size = target->size;
  std::memcpy(target, &value, size);
  return IFCKERNEL_OK;
}

std::filesystem::path to_path(const char* utf8);

/// Null gives the defaults.
StreamOptions to_options(const ifckernel_options* given);

}  // namespace ifckernel::c
