#pragma once

#include <map>
#include <string>
#include <vector>

#include "exporters/step/body_encoder.hpp"
#include "ifckernel/write.hpp"
#include "platform/output_file.hpp"

namespace ifckernel::exporters::step {

/// A product in the file, as far as assemblies refer to it.
struct Product {
  Id definition{};
  Id representation{};
};

/// One use of a product in an assembly.
struct Component {
  Product product;
  std::string name;
  Transform placement{};  ///< Rigid.
};

/// Solids and shells that are in the file, but in no product yet.
struct Geometry {
  std::vector<Id> solids;
  std::vector<Id> surface_models;
  std::vector<Id> styled_items;
};

struct Label {
  std::string id;
  std::string name;
  std::string description;
};

/// An AP214 file that is written from front to back, geometry before parts, and parts before assemblies.
class Document {
 public:
  /// Writes the header. `scale` is the number of units in a metre of the model.
  Document(platform::OutputFile& file, const ModelInfo& source, LengthUnit unit, double scale);

  Geometry add_geometry(const EncodedBody& body);
  Product add_part(const Label& label, const std::vector<const Geometry*>& contents);
  Product add_assembly(const Label& label, const std::vector<Component>& components);

  /// Writes the end.
  void close();

 private:
  Id write(const Fragment& fragment);
  Ref add_context(Fragment& fragment) const;
  Ref add_product(Fragment& fragment, const Label& label, Ref representation) const;
  Id style(const Material& material);

  platform::OutputFile& file_;
  double scale_;
  Id next_{1};
  std::uint64_t occurrences_ = 0;
  std::map<std::pair<std::array<float, 4>, std::string>, Id> styles_;  ///< By colour and name.

  // What all products refer to.
  Id product_context_{};
  Id definition_context_{};
  Id uncertainty_{};
  Id origin_{};
  std::vector<Id> units_;
};

}  // namespace ifckernel::exporters::step
