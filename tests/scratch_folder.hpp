#pragma once

#include <filesystem>
#include <random>
#include <string>

namespace ifckernel {

/// An empty folder that goes with this object.
struct ScratchFolder {
  ScratchFolder() { std::filesystem::create_directories(path); }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
  }

  const std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("ifckernel-test-" + std::to_string(std::random_device()()));
};

}  // namespace ifckernel
