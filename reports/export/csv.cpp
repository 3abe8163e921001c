#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/io/answers.hpp"
#include "harness/judge/evidence.hpp"
#include "reports/export/expected_file.hpp"

namespace plumbline {
namespace {

constexpr std::array query_columns{"op", "property", "value", "from", "to", "progress"};

/// RFC 4180. An apostrophe in front keeps a spreadsheet from running text as a formula; a number is left
/// alone.
void add_cell(std::string& row, std::string_view text) {
  const std::size_t first = std::min(text.find_first_not_of(' '), text.size());
  const bool is_formula =
      text.substr(first, 1).find_first_of("=+-@\t\r\n") == 0 && number_length(text) != text.size();
  const bool needs_quotes = text.find_first_of("\",;\t\r\n") != std::string_view::npos;
  if (needs_quotes) row += '"';
  if (is_formula) row += '\'';
  for (const char character : text) row.append(character == '"' ? 2 : 1, character);
  row += needs_quotes ? "\"," : ",";
}

void end_row(std::string& row) { row.replace(row.size() - 1, 1, "\r\n"); }

std::string heading_row() {
  std::string row = fmt::format("id,rule,{},query,skip_f32,skip_f64,reading,only,valid,text,answer,",
                                fmt::join(query_columns, ","));
  for (const std::string_view prefix : {"", "f32_", "f64_"}) {
    for (int index = 0; index < 16; ++index)
      row += fmt::format("{}m{}{},", prefix, index / 4 + 1, index % 4 + 1);
  }
  row += "far_side,needs,";
  end_row(row);
  return row;
}

/// There is one row for each acceptable result, and none for a scene.
Exported rows_of(const Case& subject, const Settings& settings) {
  if (subject.query.scene) return {};
  const Expectation expected = expectation(subject.query, settings);
  std::string start;
  add_cell(start, subject.id);
  add_cell(start, subject.rules(expected.rules).at(0).text());
  for (const char* column : query_columns) add_cell(start, subject.json[column].text());
  for (const std::string& cell :
       {subject.resolved(settings).str(), expected.no_evidence.f32, expected.no_evidence.f64})
    add_cell(start, cell);

  std::string accept;
  write_accept(accept, expected);
  Json entries = Json::parse(accept);
  if (entries.size() == 0) entries.push(Json::object());
  std::string rows;
  for (const Json& entry : entries.items()) {
    rows += start;
    for (const char* member : {"reading", "only", "valid"}) add_cell(rows, entry[member].text());
    add_cell(rows, entry[entry.has("serialized") ? "serialized" : "resolved"].text());
    // Whatever has no column of its own.
    add_cell(rows, entry.has("matrix") && !entry.has("is2D") ? "" : entry.str());
    for (const Json* numbers : {&entry["matrix"], &entry["tolerance"]["f32"], &entry["tolerance"]["f64"]}) {
      for (std::size_t index = 0; index < 16; ++index)
        add_cell(rows, entry.has("matrix") ? numbers->at(index).text() : "");
    }
    add_cell(rows, entry["farSide"].text());
    add_cell(rows, fmt::format("{}", fmt::join(members_for_rule(subject, expected), " ")));
    end_row(rows);
  }
  return {rows};
}

}  // namespace

ExpectedFormat csv_format(const ExportOptions& options) {
  return {heading_row(), [&](const Case& subject) { return rows_of(subject, options.settings); }};
}

}  // namespace plumbline
