#include "harness/triage/shrink.hpp"

#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "cases/io/queries.hpp"
#include "cases/results/result_file.hpp"
#include "cases/results/symptom.hpp"

namespace plumbline {
namespace {

/// The expected and the actual value at each step from start to end, for the report to play.
decltype(Result::motion) record_motion(const Case& subject, EnginePool& engines, const Settings& settings) {
  constexpr int steps = 20;
  std::vector<Case> frames;
  for (int step = 0; step <= steps; ++step) {
    Query query = subject.query;
    query.animation.progress = Decimal::of(step * 100 / steps, -2);
    frames.push_back(Case::of(to_json(query, fmt::format("frame-{}", step)), subject.rule));
  }
  const std::vector<Reply> replies = engines.ask(pointers_to(frames), EnginePool::Purpose::repetition);
  decltype(Result::motion) motion;
  for (std::size_t index = 0; index < frames.size(); ++index) {
    const std::string actual = replies[index].value_as_css();
    motion.push_back({answers(frames[index].query, settings, {}).front().text, actual.substr(0, 500)});
  }
  return motion;
}

}  // namespace

std::optional<Examined> examine_shrunk(const Case& subject, EnginePool& engines, const Standard& standard) {
  Examined examined = std::move(examine({&subject, 1}, engines, standard).front());
  Result& result = examined.result;
  if (!is_bad(result.verdict) || result.is_flaky) return std::nullopt;
  if (subject.query.op == Op::interpolate && result.verdict == Verdict::fail)
    result.motion = record_motion(subject, engines, standard.nearest_to(result.reading).settings);
  return examined;
}

void write_shrunk(const std::filesystem::path& directory, const std::filesystem::path& folder,
                  Examined shrunk, const std::string& key) {
  Result& result = shrunk.result;
  result.finding = key;
  for (const char* name : {"query.json", "case.html", "bug.md", "result.json"})
    require_replaceable(directory / folder / name);
  shrunk.write_files(directory / folder);
  if (auto& images = result.images) {
    for (std::string* path : {&images->expected, &images->actual, &images->difference, &images->mask})
      *path = folder / *path;
  }
  write_own_file(directory / folder / "result.json", result.line());
  write_file(directory / folder / "query.json", result.query.str() + '\n');
}

}  // namespace plumbline
