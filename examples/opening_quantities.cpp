// The volume of each opening that has Reference geometry, which is for quantities and never cut from its host.
// Usage: opening_quantities MODEL

#include <ifckernel/measure.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const auto model = ifckernel::Model::open(argv[1]);
  for (const auto& opening : model.elements({.include = {"IfcOpeningElement"}, .representation = "Reference"})) {
    if (const auto measures = ifckernel::measure_exact(opening)) {
      std::cout << opening.name() << ": " << measures->volume << " m3\n";
    }
  }
}
