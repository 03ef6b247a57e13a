#include "jobs/report/table.hpp"

#include <fmt/core.h>

#include <map>

#include "exporters/markup.hpp"

namespace ifckernel::jobs {
namespace {

using Kind = Table::Cell::Kind;

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<style>
body { font: 14px/1.4 system-ui, sans-serif; margin: 2em; color: #1f2328; background: white; }
input, select { font: inherit; padding: .3em .5em; }
table { border-collapse: collapse; margin-top: 1em; }
th { position: sticky; top: 0; background: #f0f2f4; text-align: left; }
th, td { padding: .4em .7em; border-bottom: 1px solid #d8dce0; vertical-align: top; }
td { white-space: pre-line; max-width: 40em; overflow-wrap: break-word; unicode-bidi: isolate; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.status { font-weight: 600; color: #9a6700; }
[data-status=added] .status, [data-status=converted] .status { color: #1a7f37; }
[data-status=removed] .status, [data-status^=fail] .status { color: #cf222e; }
</style>
)";

constexpr std::string_view kScript = R"(
const [words, kind, shown] = ["words", "kind", "shown"].map(id => document.getElementById(id));
const rows = [...document.querySelectorAll("tbody tr")].map(row => (
    {row, text: [...row.cells].map(cell => cell.textContent).join(" ").toLowerCase()}));
function filter() {
  const wanted = words.value.toLowerCase().split(/\s+/);
  for (const {row, text} of rows) {
    row.hidden = (kind.value && row.dataset.status !== kind.value) || !wanted.every(word => text.includes(word));
  }
  shown.textContent = `${rows.filter(({row}) => !row.hidden).length} of ${rows.length} rows`;
}
words.oninput = kind.onchange = filter;
filter();
)";

std::string csv_text(std::string_view content) {
  std::string text = exporters::as_utf8(content);
  std::erase(text, '\0');
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  const bool formula = first != std::string::npos && std::string_view("=+-@").find(text[first]) != std::string::npos;
  if (formula || text.starts_with('\t') || text.starts_with('\r')) text.insert(0, "'");
  // Where lists are separated by semicolons or tabs, spreadsheets split at those too.
  if (text.find_first_of(",;\t\"\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string html_cell(const Table::Cell& cell, std::string_view heading) {
  if (cell.kind == Kind::picture) {
    return fmt::format("<td>{}</td>", cell.content.empty() ? "" : exporters::image_markup(cell.content, heading));
  }
  const char* style = cell.kind == Kind::number ? " class=number" : cell.kind == Kind::status ? " class=status" : "";
  return fmt::format("<td{}>{}</td>", style, exporters::as_markup(cell.content));
}

}  // namespace

Table::Cell Table::number(double value, int digits) {
  return {fmt::format("{:.{}g}", value + 0.0, digits), Kind::number};
}

std::string Table::csv() const {
  std::string text;
  for (std::size_t i = 0; i < headings_.size(); ++i) text += (i > 0 ? "," : "") + headings_[i];
  for (const std::vector<Cell>& row : rows_) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text += (i > 0 ? "," : "\r\n") + (row[i].kind == Kind::number ? row[i].content : csv_text(row[i].content));
    }
  }
  return text + "\r\n";
}

std::string Table::html(std::string_view title, std::string_view summary, const Companion& companion) const {
  std::map<std::string, std::size_t> counts;
  std::string body;
  for (const std::vector<Cell>& row : rows_) {
    std::string status;
    std::string cells;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i].kind == Kind::status) ++counts[status = exporters::as_markup(row[i].content)];
      cells += html_cell(row[i], headings_[i]);
    }
    body += fmt::format("<tr data-status=\"{}\">{}</tr>\n", status, cells);
  }
  std::string page = fmt::format("{0}<title>{1}</title>\n<h1>{1}</h1>\n<p>{2}</p>\n", kHead,
                                 exporters::as_markup(title), exporters::as_markup(summary));
  page += companion.markup;
  page += R"(<input id="words" type="search" placeholder="Filter" aria-label="Filter">)"
          "\n"
          R"(<select id="kind" aria-label="Kind"><option value="">all</option>)";
  for (const auto& [status, count] : counts)
    page += fmt::format(R"(<option value="{0}">{0} ({1})</option>)", status, count);
  page += "</select>\n<output id=\"shown\"></output>\n<table>\n<thead><tr>";
  for (const std::string& heading : headings_) page += fmt::format("<th>{}</th>", exporters::as_markup(heading));
  return fmt::format("{}</tr></thead>\n<tbody>\n{}</tbody>\n</table>\n<script>{}{}</script>\n</html>\n", page, body,
                     kScript, companion.script);
}

}  // namespace ifckernel::jobs
