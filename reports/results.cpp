#include "reports/results.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <algorithm>
#include "cases/io/files.hpp"
#include "cases/io/pattern.hpp"
#include "cases/io/records.hpp"
#include "cases/io/review.hpp"

namespace plumbline {
namespace {

void require_agreement(const std::filesystem::path& directory, const Json& summary, const Counts& found) {
  Counts stated;
  for (const Verdict verdict : verdicts) stated[verdict] = summary["counts"][name_of(verdict)].to_long();
  // A run that is going on, or was killed, has results that are not counted yet. The first release also left
  // that state, and called it complete, when it was interrupted while shrinking.
  const bool is_counted = summary["complete"].is_true() && (stated.total() > 0 || summary.has("findings"));
  if (is_counted ? found.by_verdict == stated.by_verdict : found.total() >= stated.total()) return;
  throw InputError(
      fmt::format("{}: it has been cut or changed: it holds {} results ({}), and summary.json counts {} ({})",
                  (directory / "results.jsonl").string(), found.total(), counts_in_words(found),
                  stated.total(), counts_in_words(stated)));
}

}  // namespace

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
  if (!summary["engine"].is_object() || !summary["counts"].is_object())
    throw InputError(path.string() + R"(: this is no summary of a run; it lacks "engine" or "counts")");
  return summary;
}

void for_each_result(const std::filesystem::path& directory,
                     const std::function<void(const Json&, Verdict)>& visit) {
  const Json summary = read_summary(directory);
  const bool may_be_cut_short = summary["complete"].text() == "false";
  RecordReader reader(directory / "results.jsonl");
  Counts counts;
  while (const auto record = reader.next()) {
    Json result;
    try {
      result = record->parse();
    } catch (const InputError& error) {
      if (may_be_cut_short && !reader.next()) break;
      throw InputError(reader.place(record->line) + ": " + error.what());
    }
    const auto verdict = verdict_named(result["verdict"].text());
    if (!verdict || !result.has("id"))
      throw InputError(reader.place(record->line) + R"(: a result needs an "id" and a known "verdict")");
    ++counts[*verdict];
    if (result.has("query")) migrate_unknown_members(result.member("query"));
    visit(result, *verdict);
  }
  require_agreement(directory, summary, counts);
}

Json to_json(const Counts& counts) {
  Json json;
  for (const Verdict verdict : verdicts) json.set(name_of(verdict), counts[verdict]);
  return json;
}

std::string counts_in_words(const Counts& counts) {
  std::string words;
  for (const Verdict verdict : verdicts)
    words += fmt::format("{}{} {}", words.empty() ? "" : ", ", counts[verdict], name_of(verdict));
  return words;
}

std::string standard_in_words(const Json& summary) {
  const Json& standard = summary["standard"];
  std::string words = standard["precision"].text();
  if (standard["profile"].text() != "current") words += ", profile " + standard["profile"].text();
  for (const Json& reading : standard["readings"].items()) words += ", " + reading.text();
  if (standard["reject3d"].is_true()) words += ", no 3D";
  if (standard.has("printedDigits")) words += ", " + standard["printedDigits"].text() + " printed digits";
  return summary["strict"].is_true() ? words + ", strict" : words;
}

std::string conditions_in_words(const Json& summary) {
  const Json& conditions = summary["conditions"];
  std::vector<std::string> parts;
  if (conditions["compositing"].text() == "gpu") parts.emplace_back("gpu");
  if (conditions.has("scale") && conditions["scale"].to_double() != 1)
    parts.push_back(fmt::format("scale {}", conditions["scale"].to_double()));
  for (const Json& each : conditions["arguments"].items()) parts.push_back(each.text());
  const auto first_preference = std::ssize(parts);
  for (const Json& each : conditions["preferences"].items()) parts.push_back(each.key() + "=" + each.text());
  std::sort(parts.begin() + first_preference, parts.end());
  for (const Json& each : conditions["scripts"].items())
    parts.push_back(fmt::format("script {} #{:.8}", each["name"].text(), each["hash"].text()));
  // A baseline keeps this as the words of one line.
  return Pattern(R"(\s+)").replaced_in(fmt::format("{}", fmt::join(parts, ", ")), " ");
}

std::string terms_in_words(const Json& summary) {
  const std::string conditions = conditions_in_words(summary);
  return standard_in_words(summary) + (conditions.empty() ? "" : ", " + conditions);
}

std::string omissions_in_words(const Json& summary) {
  std::vector<std::string> parts;
  if (summary["selection"]["subset"].text() == "2d") parts.emplace_back("3D");
  for (const Json& glob : summary["selection"]["without"].items()) parts.push_back(glob.text());
  return fmt::format("{}", fmt::join(parts, ", "));
}

Profile profile_of(const Json& summary) {
  return profile_named(summary["standard"]["profile"].text()).value_or(Profile::current);
}

std::string engine_label(const Json& summary) {
  const Json& engine = summary["engine"];
  return engine["version"].text().empty() ? engine["name"].text()
                                          : engine["name"].text() + " " + engine["version"].text();
}

}  // namespace plumbline
