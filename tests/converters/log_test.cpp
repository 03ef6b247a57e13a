#include <gtest/gtest.h>

#include <map>

#include "model/model_data.hpp"
#include "tests/converters/sample.hpp"

namespace ifckernel::testing {
namespace {

/// The messages of one level, by their source.
class Messages final : public platform::Logger {
 public:
  Messages(const Element& element, LogLevel level) : level_(level) {
    kernel::Context context({}, {}, this);
    const detail::ElementSource& source = element.source();
    converters::Reader reader(source.model->source, context);
    converters::read_product(reader, source.entity, source.representations, source.features);
  }

  [[nodiscard]] bool enabled(LogLevel level) const override { return level >= level_; }

  void write(LogRecord record) const override {
    if (record.level == level_) by_source[record.id] += record.message;
  }

  mutable std::map<EntityId, std::string> by_source;

 private:
  LogLevel level_;
};

std::string opening(int id, const std::string& representation) {
  return product(id, "IFCOPENINGELEMENT", "$", representation) +
         fmt::format("#{}=IFCRELVOIDSELEMENT('voids',$,$,$,#900,#{});", id + 100, id);
}

TEST(ReadingLog, SaysNothingOfAPlainWallAtDebug) {
  EXPECT_TRUE(Messages(wall(block(4, 1, 3)), LogLevel::debug).by_source.empty());
}

TEST(ReadingLog, SaysWhatBecameOfEachOpening) {
  const std::string openings = opening(1, shape(block(1, 1, 1))) + opening(2, shape(block(1, 1, 1), "Reference")) +
                               opening(3, shape(block(0, 1, 1)));
  const std::map<EntityId, std::string> expected{{1, "The opening of #900 is subtracted, as 1 shape."},
                                                 {2, "The opening cuts nothing: it has no Body representation."},
                                                 {3, "The opening cuts nothing: no item of its Body gives a shape."}};
  EXPECT_EQ(Messages(wall(block(4, 1, 3), openings), LogLevel::debug).by_source, expected);
}

TEST(ReadingLog, TracesItemsAndMappedItems) {
  const std::string items = "#1=IFCBLOCK(" + axes("<0,0,0>") + ",1,1,1);#2=IFCREPRESENTATIONMAP(" + axes("<0,0,0>") +
                            ",{IFCSHAPEREPRESENTATION($,'Body',$,(#1))});"
                            "#3=IFCMAPPEDITEM(#2,{IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,<0,0,0>,$,$)});";
  const Messages messages(wall("#3", items), LogLevel::trace);
  EXPECT_EQ(messages.by_source[1], "The item is an IfcBlock.");
  EXPECT_EQ(messages.by_source[3], "The item is an IfcMappedItem.The IfcMappedItem places the map #2.");
}

}  // namespace
}  // namespace ifckernel::testing
