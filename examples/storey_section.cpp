// Takes exact solids into further Open CASCADE work: the area of each wall and column in a level section.
// Usage: storey_section MODEL HEIGHT

#include <BRepAlgoAPI_Common.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <gp_Pln.hxx>
#include <ifckernel/model.hpp>
#include <ifckernel/occt.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const TopoDS_Shape level = BRepBuilderAPI_MakeFace(gp_Pln({0, 0, std::stod(argv[2])}, {0, 0, 1}));
  for (const auto& element : ifckernel::Model::open(argv[1]).elements({.include = {"IfcWall", "IfcColumn"}})) {
    const auto solid = ifckernel::to_occt(element);
    if (!solid) continue;
    GProp_GProps section;
    BRepGProp::SurfaceProperties(BRepAlgoAPI_Common(*solid, level).Shape(), section);
    std::cout << element.name() << ": " << section.Mass() << " m2\n";
  }
}
