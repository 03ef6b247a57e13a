// Counts how many IfcAdvancedBrep items of plain IFC files become valid solids with watertight meshes, and says what
// is wrong with the others.

#include <fmt/core.h>

#include <BRepBndLib.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>
#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "ifckernel/model.hpp"
#include "ifckernel/occt.hpp"

namespace {

/// The API lists elements and not items, so their numbers are taken from the text.
std::vector<ifckernel::EntityId> advanced_breps(const char* path) {
  std::string text = (std::ostringstream() << std::ifstream(path).rdbuf()).str();
  std::erase_if(text, [](unsigned char c) { return std::isspace(c) != 0; });
  std::ranges::transform(text, text.begin(), [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
  std::vector<ifckernel::EntityId> ids;
  constexpr std::string_view kEntity = "=IFCADVANCEDBREP";
  for (auto at = text.find(kEntity); at != std::string::npos; at = text.find(kEntity, at + 1)) {
    ids.push_back(std::strtoull(&text[text.rfind('#', at) + 1], nullptr, 10));
  }
  return ids;
}

/// Empty if nothing is wrong.
std::string fault_of(const ifckernel::Element& item) {
  const auto exact = ifckernel::to_occt(item);
  const auto explained = [&](std::string fault) {
    for (const auto& diagnostic : exact.diagnostics)
      fault += fmt::format("\n    #{}: {}", diagnostic.id, diagnostic.message);
    return fault;
  };
  if (!exact) return explained("no shape");
  if (TopExp_Explorer(*exact, TopAbs_FACE, TopAbs_SOLID).More()) return explained("not a solid");
  if (!BRepCheck_Analyzer(*exact).IsValid()) return explained("not valid");
  // A shape that is tens of metres wide is not meshed to the millimetre, which would only take long.
  Bnd_Box box;
  BRepBndLib::Add(*exact, box);
  const ifckernel::MeshOptions options{.deflection = std::max(0.001, std::sqrt(box.SquareExtent()) / 2000)};
  if (const auto mesh = item.mesh(options); !mesh || !mesh->closed) return explained("mesh not watertight");
  if (const auto mesh = ifckernel::tessellate(*exact, options); !mesh || !mesh->closed)
    return explained("solid's mesh not watertight");
  return {};
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) {
    fmt::print(stderr, "Usage: count_advanced_breps FILE.ifc...\n");
    return 2;
  }
  std::setvbuf(stdout, nullptr, _IOLBF, 0);
  std::size_t total = 0;
  std::size_t sound = 0;
  try {
    for (const char* path : std::vector(argv + 1, argv + argc)) {
      const std::vector<ifckernel::EntityId> ids = advanced_breps(path);
      if (ids.empty()) continue;
      const auto model = ifckernel::Model::open(path);
      total += ids.size();
      for (const ifckernel::EntityId id : ids) {
        const std::string fault = fault_of(model.item(id));
        if (!fault.empty()) fmt::print("{} #{}: {}\n", path, id, fault);
        sound += fault.empty() ? 1 : 0;
      }
    }
  } catch (const ifckernel::Error& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
  }
  fmt::print("{} of {} advanced B-reps are valid solids with watertight meshes\n", sound, total);
  return sound == total ? 0 : 1;
}
