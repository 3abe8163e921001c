#include "harness/shrink/shrink.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/features/features.hpp"
#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "cases/io/queries.hpp"
#include "harness/run/plan.hpp"
#include "reports/results.hpp"
#include "reports/symptom.hpp"

namespace plumbline {
namespace {

/// The expected and the actual value at each step from start to end, for the report to play.
Json record_motion(const Case& subject, EnginePool& engines, const Settings& settings) {
  constexpr int steps = 20;
  std::vector<Case> frames;
  for (int step = 0; step <= steps; ++step) {
    Json query = subject.json;
    query.set("id", fmt::format("frame-{}", step));
    query.set("progress", Json::number(Decimal::of(step * 100 / steps, -2).plain()));
    frames.push_back(Case::of(query, subject.rule));
  }
  const std::vector<Reply> replies = engines.ask(pointers_to(frames), EnginePool::Purpose::repetition);
  Json motion;
  for (std::size_t index = 0; index < frames.size(); ++index) {
    const Json& answer = replies[index].answer;
    std::vector<double> entries;
    for (const Json& entry : answer["matrix"].items()) entries.push_back(entry.to_double());
    const std::string actual = answer.has("resolved") ? answer["resolved"].text()
                                                      : fmt::format("matrix3d({})", fmt::join(entries, ", "));
    motion.push(Json::array_of(
        std::array{answers(frames[index].query, settings, {}).front().text, actual.substr(0, 500)}));
  }
  return motion;
}

}  // namespace

std::optional<Examined> examine_shrunk(const Case& subject, EnginePool& engines, const Standard& standard) {
  Examined examined = std::move(examine({&subject, 1}, engines, standard).front());
  if (!is_bad(examined.verdict) || is_flaky(examined.result)) return std::nullopt;
  examined.result.set("kind", examined.result["symptom"]);
  // A wrong rectangle or hit test needs no colour, and shrinking would leave the reader a blank page.
  if (const Json& symptom = examined.result["symptom"];
      subject.query.scene && is_measured(symptom_named(symptom.text()))) {
    const Case coloured = Case::of(to_json(with_boxes_coloured(subject.query), subject.id), subject.rule);
    Examined again = std::move(examine({&coloured, 1}, engines, standard).front());
    if (again.result["reason"] == examined.result["reason"] ||
        (symptom.text() == name_of(Symptom::bounds) &&
         again.result["symptom"].text() == name_of(Symptom::picture))) {
      again.result.set("kind", again.result["symptom"]);
      return again;
    }
  }
  if (subject.query.op == Op::interpolate && examined.verdict == Verdict::fail)
    examined.result.set(
        "motion", record_motion(subject, engines, under_nearest_reading(standard, examined.result).settings));
  return examined;
}

void write_shrunk(const std::filesystem::path& directory, const std::filesystem::path& folder,
                  const Examined& shrunk, const Bug& bug) {
  Json result = shrunk.result;
  result.set("finding", bug.key);
  for (const char* name : {"query.json", "case.html", "bug.md", "result.json"})
    require_replaceable(directory / folder / name);
  shrunk.write_files(directory / folder);
  for (const Json& image : shrunk.result["images"].items())
    result.member("images").set(image.key(), (folder / image.text()).string());
  const Json summary = read_summary(directory);
  write_own_file(directory / folder / "case.html", standalone_page(result, summary, bug));
  write_own_file(directory / folder / "bug.md", bug_report(result, summary, bug, LocalPaths::hidden));
  write_own_file(directory / folder / "result.json", result.str() + '\n');
  write_file(directory / folder / "query.json", result["query"].str() + '\n');
}

}  // namespace plumbline
