#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ifckernel::jobs {

/// Rows for people and spreadsheets. Whatever a text holds, it stays text in both formats.
class Table {
 public:
  struct Cell {
    enum class Kind : std::uint8_t { text, number, status, picture };

    std::string content;  ///< For a picture, a PNG file's bytes, or nothing.
    Kind kind = Kind::text;
  };

  /// What a page has beside its table. Both go in as they are.
  struct Companion {
    std::string markup;
    std::string_view script;
  };

  explicit Table(std::vector<std::string> headings) : headings_(std::move(headings)) {}

  static Cell number(double value, int digits = 15);

  /// A word that the page offers as a filter. A row has at most one.
  static Cell status(std::string_view word) { return {std::string(word), Cell::Kind::status}; }

  void add(std::vector<Cell> row) { rows_.push_back(std::move(row)); }

  /// By RFC 4180. A text that a spreadsheet would take for a formula gets an apostrophe before it.
  [[nodiscard]] std::string csv() const;

  /// A page that loads nothing, on which the rows can be filtered.
  [[nodiscard]] std::string html(std::string_view title, std::string_view summary,
                                 const Companion& companion = {}) const;

 private:
  std::vector<std::string> headings_;
  std::vector<std::vector<Cell>> rows_;
};

}  // namespace ifckernel::jobs
