#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "tests/schema/step_text.hpp"

namespace ifckernel::schema::testing {
namespace {

std::string codes(const File& file) {
  std::string all;
  for (const Diagnostic& diagnostic : file.diagnostics()) all += diagnostic.code;
  return all;
}

TEST(File, ReadsTheHeader) {
  const File file = parse("\n/* note */" + step_text("", "IFC2X3"));
  EXPECT_EQ(file.version(), Version::IFC2X3);
  EXPECT_EQ(file.header().application, "Pencil 2");
  EXPECT_EQ(file.header().time_stamp, "2001-02-03T04:05:06");
  EXPECT_EQ(codes(file), "");
  EXPECT_EQ(codes(parse(step_text("", "IFC4RC4"))), "unknown-schema");
}

TEST(File, PutsUpWithEditsByHand) {
  EXPECT_EQ(codes(parse("oops" + step_text(""))), "stray-text");
  const File commented = parse(step_text("//#1=IFCSLAB('it's');\n#1=IFCMATERIAL('a//b'); // was #2"));
  EXPECT_EQ(commented.find(1)[Attr::Name].text(), "a//b");
  EXPECT_EQ(codes(commented), "");
  const File garbled = parse("ISO-10303-21;HEADER;FILE_NAME((''a'');FILE_SCHEMA(('IFC2X3'));ENDSEC;DATA;ENDSEC;");
  EXPECT_EQ(garbled.version(), Version::IFC2X3);
}

TEST(File, LinesMayEndAnywhere) {
  std::string line = step_text(
      "#12=IFCCARTESIANPOINT((1.25E-1,-20.));#345=IFCBLOCK(#12,10.,20.,30.);#6=IFCMATERIAL('It''s oak',$,$);");
  std::erase(line, '\n');
  for (const std::string line_end : {"\n", "\r\n"}) {
    for (std::size_t width = 1; width < line.size(); ++width) {
      std::string wrapped;
      for (std::size_t at = 0; at < line.size(); at += width) wrapped += line.substr(at, width) + line_end;
      const File file = parse(wrapped);
      ASSERT_TRUE(file.diagnostics().empty()) << width;
      EXPECT_EQ(file.find(345)[Attr::Position].entity()[Attr::Coordinates].numbers(), (std::vector{0.125, -20.0}));
      EXPECT_EQ(file.find(6)[Attr::Name].text(), "It's oak") << width;
    }
  }
}

TEST(File, PrintDirectivesAreIgnored) {
  const File file =
      parse(step_text("\\F\\#1\\N\\=IFCMATERIAL(\\N\\'Red\\N\\wood'\\N\\,$,$);\n#2=IFCBLOCK($,1.\\F\\,2.,3.);"));
  EXPECT_TRUE(file.diagnostics().empty());
  EXPECT_EQ(file.find(1)[Attr::Name].text(), "Redwood");
  EXPECT_EQ(file.find(2)[Attr::XLength].number(), 1);
  EXPECT_EQ(file.find(2).line(), 8);
}

TEST(File, RefusesOtherFormatsByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "empty-input"},
      {" \r\n", "empty-input"},
      {"<?xml version='1.0'?><ifcXML>", "ifcxml"},
      {"<!DOCTYPE html><title>a.ifc", "not-ifc"},
      {"version https://git-lfs.github.com/spec/v1\n", "git-lfs-pointer"},
      {"solid cube", "not-ifc"},
      {"ISO-10303-21;HEADER;FILE_SCH", "not-ifc"},
      {step_text("", "AUTOMOTIVE_DESIGN { 1 0 10303 214 }"), "mechanical-step"},
  };
  for (const auto& sample : cases) EXPECT_EQ(code_thrown_by([&] { return parse(sample.first); }), sample.second);
}

TEST(File, FindsSparseIdsInAnyOrder) {
  const File file = parse(step_text("#18446744073709551615=IFCWALL();#7=IFCSLAB();#5000000000=IFCBEAM();#8=ODD(1);"));
  EXPECT_EQ(file.find(18446744073709551615ULL).type(), Type::IfcWall);
  EXPECT_EQ(file.find(5000000000).type(), Type::IfcBeam);
  EXPECT_EQ(file.find(8).type_name(), "ODD");
  EXPECT_FALSE(file.find(9));
  EXPECT_EQ(file.instances(Type::IfcProduct).size(), 3);
  EXPECT_EQ(file.instances(Type::IfcProduct).front().id(), 7);
}

TEST(File, CountsLinesWhateverEndsThem) {
  for (const std::string line_end : {"\n", "\r\n", "\r"}) {
    std::string data;
    for (int id = 1; id <= 1000; ++id) data += fmt::format("#{0}={1}IFCWALL();{1}", id, line_end);
    EXPECT_EQ(parse(step_text(data)).find(1000).line(), 7 + 2 * 999);
  }
}

TEST(File, EveryCutBeforeTheEndOfTheDataIsAnError) {
  const std::string text = step_text("#1=IFCMATERIAL('a;b',/* c */$);\n#2=IFCPOLYLINE((#1,#1));");
  for (std::size_t size = text.find("ENDSEC"); size < text.rfind("ENDSEC") + 6; ++size) {
    EXPECT_TRUE(codes(parse(text.substr(0, size))).starts_with("truncated-file")) << size;
  }
  EXPECT_EQ(codes(parse(text.substr(0, text.find("END-ISO")))), "missing-end-marker");
  EXPECT_EQ(codes(parse(text + std::string("\x1A\0\0", 3))), "");
}

TEST(File, ALostApostropheOrSemicolonCostsOneInstanceAtMost) {
  const File file = parse(step_text("#1=IFCMATERIAL('a,$);\n#2=IFCMATERIAL('b')\n#3=IFCMATERIAL('c');\n#4 oops;"));
  EXPECT_EQ(code_thrown_by([&] { return file.find(1)[Attr::Description]; }), "syntax-error");
  EXPECT_EQ(file.find(2)[Attr::Name].text(), "b");
  EXPECT_EQ(file.find(3)[Attr::Name].text(), "c");
  EXPECT_EQ(codes(file), "syntax-error");
  EXPECT_EQ(file.diagnostics().at(0).line, 10);
}

TEST(File, ARepeatedIdIsAFaultOnlyIfTheInstancesDiffer) {
  const File file =
      parse(step_text("#1=IFCDIRECTION((1.,0.));#1=IFCDIRECTION((1.,0.));#2=IFCDIRECTION((1.,0.));"
                      "#2=IFCDIRECTION((0.,1.));#3=IFCVECTOR(#1,1.);#4=IFCVECTOR(#2,1.);"));
  EXPECT_EQ(file.find(3)[Attr::Orientation].entity().id(), 1);
  EXPECT_EQ(code_thrown_by([&] { return file.find(4)[Attr::Orientation].entity(); }), "repeated-id");
  EXPECT_EQ(codes(file), "repeated-id");
}

TEST(File, ThreadsAreNotMisledByInstancesInStringsAndComments) {
  std::string decoys;
  for (int i = 0; i < 40; ++i) decoys += ";\n#999999=IFCWALL($)";
  for (const std::string& filler : {"'" + decoys + "'", "/*" + decoys + "*/$", "'" + std::string(800, 'x') + "'"}) {
    std::string data;
    for (int id = 1; id <= 6000; ++id) data += "#" + std::to_string(id) + "=IFCMATERIAL(" + filler + ");\n";
    const File file = parse(step_text(data), {}, 4);
    EXPECT_EQ(file.size(), 6000);
    EXPECT_EQ(file.instances(Type::IfcMaterial).size(), 6000);
    EXPECT_EQ(codes(file), "");
  }
}

TEST(File, RandomDamageLeavesEarlierInstancesAlone) {
  constexpr std::string_view kNoise = "'\\S/*();=#,$1 \"";
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    std::string damaged = "#2=IFCPOLYLINE((#1,#1));#3=(IFCNAMEDUNIT(*,.A.)IFCSIUNIT($,'x'));";
    for (int i = 0; i < 5; ++i) damaged[random() % damaged.size()] = kNoise[random() % kNoise.size()];
    const File file = parse(step_text("#1000000=IFCMATERIAL('kept');" + damaged));
    for (const Entity entity : file.instances(Type::unknown)) {
      code_thrown_by([&] { return entity[Attr::Name].text() + entity[Attr::Points].text(); });
    }
    ASSERT_EQ(file.find(1000000)[Attr::Name].text(), "kept") << damaged;
  }
}

}  // namespace
}  // namespace ifckernel::schema::testing
