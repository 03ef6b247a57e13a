#pragma once

#include <string>

#include "schema/file.hpp"

namespace ifckernel::schema::testing {

/// A whole file about `data`, whose first line is line 7.
inline std::string step_text(const std::string& data, const std::string& label = "IFC4") {
  return "ISO-10303-21;\nHEADER;\nFILE_NAME('','2001-02-03T04:05:06',(''),(''),'','Pencil 2','');\nFILE_SCHEMA(('" +
         label + "'));\nENDSEC;\nDATA;\n" + data + "\nENDSEC;\nEND-ISO-10303-21;\n";
}

inline File parse(std::string text, const Limits& limits = {}, unsigned threads = 1) {
  return File(Source::from_memory(std::move(text), limits), limits, threads);
}

/// The code of what `work` throws; empty if it throws nothing.
std::string code_thrown_by(const auto& work) {
  try {
    (void)work();
  } catch (const ReadError& error) {
    return std::string(error.code().name);
  } catch (const Error& error) {
    return error.code();
  }
  return "";
}

}  // namespace ifckernel::schema::testing
