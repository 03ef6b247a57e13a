#pragma once

#include <mutex>
#include <stop_token>

#include "ifckernel/buffers.hpp"
#include "ifckernel/ifckernel.h"
#include "ifckernel/query.hpp"
#include "ifckernel/session.hpp"

// What stands behind the handles that several files use.

struct ifckernel_stop {
  std::stop_source source;
};

struct ifckernel_model {
  ifckernel::Model model;
};

struct ifckernel_elements {
  ifckernel_elements(std::vector<ifckernel::Element> given, const ifckernel::MeshOptions& fineness)
      : elements(std::move(given)), mesh(fineness), session({fineness}) {
    for (const ifckernel::Element& element : elements) types.emplace_back(element.type());
  }

  std::vector<ifckernel::Element> elements;
  std::vector<std::string> types;  ///< With a zero at the end.
  ifckernel::MeshOptions mesh;
  ifckernel::Session session;
};

struct ifckernel_mesh {
  explicit ifckernel_mesh(ifckernel::Mesh given) : mesh(std::move(given)) {}

  const ifckernel::MeshBuffers& buffers() const {
    const std::lock_guard lock(packing_);
    if (!buffers_) buffers_ = to_buffers(mesh);
    return *buffers_;
  }

  ifckernel::Mesh mesh;

 private:
  mutable std::mutex packing_;
  mutable std::optional<ifckernel::MeshBuffers> buffers_;
};
