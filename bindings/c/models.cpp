#include "bindings/c/calls.hpp"
#include "bindings/c/handles.hpp"
#include "ifckernel/write.hpp"

using namespace ifckernel;
using namespace ifckernel::c;

struct ifckernel_bytes {
  std::string content;
};

namespace {

WriteOptions to_write_options(const ifckernel_options* given) {
  const StreamOptions options = to_options(given);
  return {.selection = options.selection,
          .mesh = options.mesh,
          .run = options.run,
          .unite = options.unite,
          .placing = options.placing};
}

ifckernel_status conclude_report(Report report) {
  for (const auto* entries : {&report.elements, &report.solids}) {
    for (const ElementReport& entry : *entries)
      report.diagnostics.insert(report.diagnostics.end(), entry.diagnostics.begin(), entry.diagnostics.end());
  }
  return conclude(std::move(report.diagnostics));
}

ifckernel_status hand_over(const Model& model, ifckernel_model*& result) {
  const ifckernel_status status = conclude(model.diagnostics());
  result = new ifckernel_model{model};
  return status;
}

}  // namespace

ifckernel_status ifckernel_model_open(const char* path, const ifckernel_options* options, ifckernel_model** model) {
  return guarded([&] {
    ifckernel_model*& result = cleared(model);
    return hand_over(Model::open(to_path(path), {.threads = to_options(options).run.threads}), result);
  });
}

ifckernel_status ifckernel_model_open_memory(const void* content, size_t size, const ifckernel_options* options,
                                             ifckernel_model** model) {
  return guarded([&] {
    ifckernel_model*& result = cleared(model);
    std::string copy(&required(static_cast<const char*>(content)), size);
    return hand_over(Model::from_memory(std::move(copy), {.threads = to_options(options).run.threads}), result);
  });
}

void ifckernel_model_free(ifckernel_model* model) { delete model; }

ifckernel_status ifckernel_model_select(const ifckernel_model* model, const ifckernel_options* options,
                                        ifckernel_elements** elements) {
  return guarded([&] {
    ifckernel_elements*& result = cleared(elements);
    const StreamOptions own = to_options(options);
    Result<std::vector<Element>> selected = required(model).model.unite(own);
    result = new ifckernel_elements(std::move(*selected), own.mesh);
    return conclude(std::move(selected.diagnostics));
  });
}

ifckernel_status ifckernel_model_find(const ifckernel_model* model, const char* global_id,
                                      const ifckernel_options* options, ifckernel_elements** elements) {
  return guarded([&] {
    ifckernel_elements*& result = cleared(elements);
    const StreamOptions own = to_options(options);
    const auto found = required(model).model.find(&required(global_id), own.selection.representation);
    if (found) result = new ifckernel_elements({own.unite.mode == Unite::none ? *found : found->united()}, own.mesh);
    return conclude({}, found.has_value());
  });
}

ifckernel_status ifckernel_model_stream(const ifckernel_model* model, const ifckernel_options* options,
                                        ifckernel_receiver receiver, void* context) {
  return guarded([&] {
    required(receiver);
    std::vector<Diagnostic> all;
    required(model).model.for_each_mesh(to_options(options), [&](const Element& element, Result<Mesh> built) {
      all.insert(all.end(), built.diagnostics.begin(), built.diagnostics.end());
      conclude(std::move(built.diagnostics));
      const std::string type(element.type());
      const ifckernel_element named{sizeof named, element.id(), element.global_id().c_str(), type.c_str(),
                                    element.name().c_str()};
      std::optional<ifckernel_mesh> mesh;
      if (built) mesh.emplace(std::move(*built));
      if (receiver(context, &named, mesh ? &*mesh : nullptr) != 0)
        throw Error(codes::kCancelled, "The receiver has cancelled the job.");
    });
    return conclude(std::move(all));
  });
}

ifckernel_status ifckernel_model_write(const ifckernel_model* model, const char* path,
                                       const ifckernel_options* options) {
  return guarded(
      [&] { return conclude_report(write(required(model).model, to_path(path), to_write_options(options))); });
}

ifckernel_status ifckernel_model_encode(const ifckernel_model* model, const char* format,
                                        const ifckernel_options* options, ifckernel_bytes** bytes) {
  return guarded([&] {
    ifckernel_bytes*& result = cleared(bytes);
    std::string content;
    const ifckernel_status status =
        conclude_report(write_to_memory(required(model).model, content, &required(format), to_write_options(options)));
    result = new ifckernel_bytes{std::move(content)};
    return status;
  });
}

ifckernel_status ifckernel_bytes_get(const ifckernel_bytes* bytes, const void** data, size_t* size) {
  return guarded([&] {
    required(data) = required(bytes).content.data();
    required(size) = bytes->content.size();
    return IFCKERNEL_OK;
  });
}

void ifckernel_bytes_free(ifckernel_bytes* bytes) { delete bytes; }
