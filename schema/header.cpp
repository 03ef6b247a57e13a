#include "schema/header.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ifckernel/diagnostic.hpp"
#include "schema/syntax.hpp"
#include "schema/text.hpp"

namespace ifckernel::schema {
namespace {

/// How far into a file its signature is looked for, and how much of a foreign label is quoted.
constexpr std::size_t kOpeningSize = 4096;
constexpr std::size_t kQuotedSize = 60;

[[noreturn]] void refuse(std::string_view text) {
  if (std::ranges::all_of(text, syntax::is_space)) throw Error(codes::kEmptyInput, "the file is empty");
  const std::string opening = upper_case(text.substr(0, kOpeningSize));
  const auto mentions = [&](std::string_view word) { return opening.find(word) != std::string::npos; };
  if (opening.starts_with("VERSION HTTPS://GIT-LFS")) {
    throw Error(codes::kGitLfsPointer, "this is a Git LFS pointer, not the model: fetch it with `git lfs pull`");
  }
  if (opening.starts_with('<') && (mentions("<!DOCTYPE HTML") || mentions("<HTML"))) {
    throw Error(codes::kNotIfc, "this is a web page, not an IFC file: download the raw file");
  }
  if (opening.starts_with('<') && (mentions("IFC") || mentions("ISO_10303_28"))) {
    throw Error(codes::kIfcxml, "this is ifcXML, which is not supported: export the model as .ifc");
  }
  throw Error(codes::kNotIfc, "this is not an IFC file: it does not begin with ISO-10303-21");
}

/// The string that is, or begins the list that is, the argument at `position` of the list at `at`.
std::string string_argument(const char* at, const char* end, int position) {
  if (at == end || *at != '(') return {};
  for (; position > 0; --position) {
    at = syntax::value_end(at + 1, end).at;
    if (at == nullptr || *at != ',') return {};
  }
  at = syntax::next_token(at + 1, end);
  if (at != end && *at == '(') at = syntax::next_token(at + 1, end);
  if (at == end || *at != '\'') return {};
  const syntax::StringEnd string = syntax::string_end(at, end);
  return string.closed ? decode_string({at + 1, string.at - 1}) : std::string();
}

/// Past the semicolon that ends a statement; of a broken one, past its first.
const char* statement_end(const char* at, const char* end) {
  const char* closed = at != end && *at == '(' ? syntax::list_end(at, end) : nullptr;
  if (closed != nullptr) {
    at = syntax::next_token(closed, end);
    if (at == end || *at != ';') return at;
  }
  at = std::find(at, end, ';');
  return at == end ? end : at + 1;
}

Version version_or_refusal(const std::string& label) {
  if (label.empty())
    throw Error(codes::kNotIfc, "the header names no schema: FILE_SCHEMA is missing, empty or cut off");
  if (const auto version = version_for(label)) return *version;
  std::string quoted = label.substr(0, std::min(label.find_first_of(" {"), kQuotedSize));
  std::erase_if(quoted, [](char c) { return c < ' ' || c > '~'; });
  throw Error(codes::kMechanicalStep, fmt::format("this is a STEP file of the schema {}, not an IFC file", quoted));
}

}  // namespace

Header read_header(std::string_view text) {
  // A header has three statements. The bound keeps the search through broken ones linear.
  constexpr int kMostStatements = 64;
  const char* end = text.data() + text.size();
  const char* first = syntax::next_token(text.data(), end);
  if (first == end) refuse(text);
  const std::size_t signature = upper_case(std::string_view(first, end).substr(0, kOpeningSize)).find("ISO-10303-21");
  if (signature == std::string::npos || *first == '<') refuse({first, end});

  Header header{.has_preamble = signature != 0};
  const char* at = first + signature;
  for (int count = 0; count < kMostStatements && at != end && *at != '#'; ++count) {
    const std::string name = upper_case(syntax::keyword(at, end));
    if (name == "DATA") break;
    at = syntax::next_token(at + name.size(), end);
    if (name == "FILE_SCHEMA") header.schema_label = string_argument(at, end, 0);
    if (name == "FILE_NAME") {
      header.time_stamp = string_argument(at, end, 1);
      header.application = string_argument(at, end, 5);
    }
    at = syntax::next_token(statement_end(at, end), end);
  }
  // A broken string before it may have swallowed the statement.
  constexpr std::string_view kSchema = "FILE_SCHEMA";
  if (const auto place = std::string_view(first, at).find(kSchema);
      header.schema_label.empty() && place != std::string_view::npos) {
    header.schema_label = string_argument(syntax::next_token(first + place + kSchema.size(), end), end, 0);
  }
  header.version = version_or_refusal(header.schema_label);
  header.size = at - text.data();
  return header;
}

}  // namespace ifckernel::schema
