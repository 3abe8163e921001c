#include "reports/results.hpp"

#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "cases/io/records.hpp"

namespace plumbline {

Json read_summary(const std::filesystem::path& directory) {
  const std::filesystem::path path = directory / "summary.json";
  if (!exists(path))
    throw InputError(directory.string() + ": this is not a result directory; it has no summary.json");
  Json summary = read_json_file(path);
  const long format = summary["format"].to_long();
  if (format < 1 || format > result_format) {
    throw InputError(fmt::format("{}: \"format\" is {}, and this release reads up to {}", path.string(),
                                 summary["format"].str(), result_format));
  }
  return summary;
}

void for_each_result(const std::filesystem::path& directory,
                     const std::function<void(const Json&, Verdict)>& visit) {
  const bool may_be_cut_short = read_summary(directory)["complete"].text() == "false";
  RecordReader reader(directory / "results.jsonl");
  while (const auto record = reader.next()) {
    Json result;
    try {
      result = record->parse();
    } catch (const InputError& error) {
      if (may_be_cut_short && !reader.next()) return;
      throw InputError(reader.place(record->line) + ": " + error.what());
    }
    const auto verdict = verdict_named(result["verdict"].text());
    if (!verdict || !result.has("id"))
      throw InputError(reader.place(record->line) + R"(: a result needs an "id" and a known "verdict")");
    visit(result, *verdict);
  }
}

Json to_json(const Counts& counts) {
  Json json;
  for (const Verdict verdict : verdicts) json.set(name_of(verdict), counts[verdict]);
  return json;
}

std::string engine_label(const Json& summary) {
  const Json& engine = summary["engine"];
  return engine["version"].text().empty() ? engine["name"].text()
                                          : engine["name"].text() + " " + engine["version"].text();
}

}  // namespace plumbline
