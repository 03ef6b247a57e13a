#include <gtest/gtest.h>

#include "isolation/public_types.hpp"

namespace ifckernel::isolation {
namespace {

TEST(Wire, RefusesAMessageThatIsCutShortAnywhere) {
  const std::string bytes = pack(Selection{{"IfcWall", "IfcSlab"}, {}, "Axis"});
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    Selection read;
    EXPECT_THROW(unpack(std::string_view(bytes).substr(0, size), read), Error) << size;
  }
  Selection read;
  unpack(bytes, read);
  EXPECT_EQ(read.include, (std::vector<std::string>{"IfcWall", "IfcSlab"}));
  EXPECT_EQ(read.representation, "Axis");
}

TEST(Wire, SendsASharedObjectOnceAndTellsWhenItIsGone) {
  SharedObjects sender;
  SharedObjects receiver;
  const auto send = [&](std::shared_ptr<const Material> material) {
    Wire writing(&sender);
    writing(material);
    const std::string bytes = writing.take_written();
    std::shared_ptr<const Material> read;
    Wire(bytes, &receiver)(read);
    return read;
  };
  auto oak = std::make_shared<const Material>(Material{"Oak"});
  const std::shared_ptr<const Material> first = send(oak);
  EXPECT_EQ(first->name, "Oak");
  EXPECT_EQ(send(oak), first);
  EXPECT_EQ(send(nullptr), nullptr);
  oak.reset();
  const std::vector<std::uint64_t> released = sender.take_released();
  ASSERT_EQ(released.size(), 1);
  EXPECT_EQ(receiver.received.at(released.front()), first);
}

}  // namespace
}  // namespace ifckernel::isolation
