// Lists what changed between two versions of a model, and exits with 1 if anything did.
// Usage: regression_check OLD NEW

#include <ifckernel/compare.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const auto measured = [](const char* path) { return ifckernel::measure(ifckernel::find_models({path})); };
  const auto comparison = ifckernel::compare(measured(argv[1]), measured(argv[2]), {.distance = 0.001});
  for (const ifckernel::Change& change : comparison.changes) {
    std::cout << change.name << ' ' << to_string(change.kind) << ": " << change.message << '\n';
  }
  return comparison.changes.empty() ? 0 : 1;
}
