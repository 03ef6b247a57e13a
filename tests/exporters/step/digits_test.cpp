#include "exporters/step/digits.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <string>

#include "exporters/step/fragment.hpp"

namespace ifckernel::exporters::step {
namespace {

TEST(Digits, AreThoseOfTheStandardLibrary) {
  std::array<char, kRoomForNumber> text{};
  for (std::uint64_t number = 0; number < 10'000 * kEightDigits * 10'000; number += 1 + number / 10'007) {
    ASSERT_EQ(std::string(text.data(), write_integer(text.data(), number)), std::to_string(number));
    std::string decimals = fmt::format("{:016}", number);
    decimals.erase(decimals.find_last_not_of('0') + 1);
    ASSERT_EQ(std::string(text.data(), write_decimals(text.data(), number)), decimals);
  }
}

TEST(Digits, NumberAFragmentOfManyBlocksFromAnyStart) {
  constexpr std::uint64_t kFirst = kEightDigits - 20'000;
  const std::string name(300'000, 'n');
  Fragment fragment;
  Ref last = fragment.add("A(%)", Text{name});
  std::string expected = fmt::format("#{}=A('{}');\n", kFirst, name);
  for (std::uint64_t id = kFirst + 1; id < kFirst + 40'000; ++id) {
    last = fragment.add("B(%)", last);
    expected += fmt::format("#{}=B(#{});\n", id, id - 1);
  }
  std::string written;
  fragment.write(Id{kFirst}, [&](std::string_view text) { written += text; });
  EXPECT_TRUE(written == expected);
}

TEST(Digits, NumberThePartsOfAFragmentAsTheyAreAppended) {
  Fragment whole;
  const Ref first = whole.add("A()");
  Fragment late = Fragment::part();
  const Ref last = late.add("E(%,%)", first, late.add("D()"));
  Fragment early = Fragment::part();
  early.add("C(%)", early.add("B(%)", first));
  whole.append(std::move(early));
  whole.add("F(%)", whole.append(std::move(late))(last));
  std::string written;
  whole.write(Id{11}, [&](std::string_view text) { written += text; });
  EXPECT_EQ(written, "#11=A();\n#12=B(#11);\n#13=C(#12);\n#14=D();\n#15=E(#11,#14);\n#16=F(#15);\n");
}

}  // namespace
}  // namespace ifckernel::exporters::step
