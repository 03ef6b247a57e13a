#pragma once

#include <TopoDS_Shape.hxx>
#include <filesystem>
#include <map>
#include <string>

#include "ifckernel/write.hpp"
#include "tests/scratch_folder.hpp"

namespace ifckernel::testing {

/// A file of the running test, which is removed again.
struct ScratchFile {
  explicit ScratchFile(const std::string& extension) : path(folder.path / ("model" + extension)) {}

  [[nodiscard]] std::string text() const;

  ScratchFolder folder;
  std::filesystem::path path;
};

/// A STEP file as Open CASCADE reads it, in millimetres.
struct StepContent {
  TopoDS_Shape whole;
  int roots = 0;
  std::map<std::string, TopoDS_Shape> products;  ///< By id.
  std::map<std::string, std::string> names;      ///< Of the products, in UTF-8.
  std::string text;
};

StepContent through_step(const Model& model, const WriteOptions& options = {});

}  // namespace ifckernel::testing
