#include <cstdio>

#include "ifckernel/worker.hpp"

int main(int count, char** arguments) {
  ifckernel::run_worker(count, arguments);
  std::fputs("ifckernel-worker is started by the ifckernel library, and has no use on its own.\n", stderr);
  return 2;
}
