#pragma once

#include <map>
#include <string>
#include <vector>

#include <tuple>
#include "exporters/step/body_encoder.hpp"
#include "ifckernel/write.hpp"
#include "platform/output_file.hpp"

namespace ifckernel::exporters::step {

/// A product in the file, as far as assemblies refer to it.
struct Product {
  Id definition{};
  Id representation{};
  double gap = 0;  ///< The widest in its geometry, in metres.
};

/// One use of a product in an assembly.
struct Component {
  Product product;
  std::string name;
  Transform placement{};  ///< Rigid.
};

/// A piece that is in the file, but in no product yet.
struct Piece {
  EncodedPiece encoded;
  Id first{};  ///< The number of its fragment's first instance.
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

  std::vector<Piece> add_geometry(const EncodedBody& body, kernel::Context& context);

  /// A product of one piece, which gets its name too. A piece without styles within it may be in several.
  Product add_part(const Label& label, const Piece& piece);
  Product add_assembly(const Label& label, const std::vector<Component>& components);

  /// Calls `add(i)` with each number below `count`, in order, to add products. Another thread writes them meanwhile.
  void add_products(std::size_t count, const std::function<void(std::size_t)>& add, const kernel::Context& context);

  /// Writes the end.
  void close();

 private:
  using Numbered = std::pair<Fragment, Id>;

  /// Gives it its numbers, and writes it now or with the others of its round.
  Id write(Fragment fragment);
  void append(const Fragment& fragment, Id first);
  Piece write(const kernel::boundary::FacetedPiece& piece, kernel::Context& context);
  Id uncertainty(double gap);
  Ref add_context(Fragment& fragment, double gap);
  Id part_context(double gap);
  Ref add_product(Fragment& fragment, const Label& label, Ref representation) const;
  Id style(const Material& material, bool is_for_curves);

  platform::OutputFile& file_;
  double scale_;
  Id next_{1};
  std::vector<Numbered>* round_ = nullptr;  ///< Within `add_products`.
  std::uint64_t occurrences_ = 0;
  std::map<std::tuple<std::array<float, 4>, std::string, bool>, Id> styles_;  ///< By colour, name and use.
  double widest_gap_ = 0;
  std::map<double, Id> uncertainties_;
  std::map<double, Id> part_contexts_;

  // What all products refer to.
  Id product_context_{};
  Id definition_context_{};
  Id origin_{};
  std::vector<Id> units_;
};

}  // namespace ifckernel::exporters::step
