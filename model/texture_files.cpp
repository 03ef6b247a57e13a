#include "model/texture_files.hpp"

#include "converters/caches.hpp"
#include "model/model_data.hpp"

namespace ifckernel::model {

std::vector<std::string> texture_files(const Model& model) { return model.data()->caches->texture_files.keys(); }

}  // namespace ifckernel::model
