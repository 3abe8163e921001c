#include "harness/shrink/shrink.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "harness/judge/diagnosis.hpp"
#include "harness/shrink/search.hpp"
#include "harness/shrink/standalone.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {
namespace {

constexpr std::size_t most_findings = 40;

class Shrinker {
 public:
  Shrinker(const Json& failure, EnginePool& engines, const Standard& standard)
      : engines_(engines),
        standard_(standard),
        causes_(failure.has("diagnosis") ? findings_of(failure) : std::vector<std::string>{}),
        rule_(rule_named(failure["rules"].at(0).text())),
        verdict_(*verdict_named(failure["verdict"].text())),
        query_(failure["query"]) {
    most_fits_ = std::max<std::size_t>(failure["fits"].size(), 1);
    diagnosis_ = failure["diagnosis"];
    const auto original = Case::of(query_, rule_);
    const auto applied = judge(original, Reply::unsupported({}), standard, false).rules;
    keeps_rule_ = rule_ != nullptr && std::count(applied.begin(), applied.end(), rule_->id) > 0;
    was_valid_ = failure["expected"]["valid"].text() != "false";
  }

  std::optional<Examined> run() {
    const Case smallest = simplest_case(Case::of(query_, rule_), [&](std::span<const Case> candidates) {
      const std::vector<Reply> replies = engines_.ask(pointers_to(candidates));
      std::vector<bool> fails;
      for (std::size_t index = 0; index < candidates.size(); ++index) {
        throw_if_interrupted();
        fails.push_back(fails_alike(candidates[index], replies[index]));
      }
      return fails;
    });
    query_ = smallest.json;
    Examined examined = std::move(examine({&smallest, 1}, engines_, standard_).front());
    if (examined.verdict != verdict_) return std::nullopt;
    if (examined.result.has("fits") && !diagnosis_.is_null()) examined.result.set("diagnosis", diagnosis_);
    if (smallest.query.op == Op::interpolate && verdict_ == Verdict::fail)
      examined.result.set("motion", record_motion());
    return examined;
  }

 private:
  /// The expected and the actual value at each step from start to end, for the report to play.
  Json record_motion() {
    constexpr int steps = 20;
    std::vector<Case> frames;
    for (int step = 0; step <= steps; ++step) {
      Json query = query_;
      query.set("id", fmt::format("frame-{}", step));
      query.set("progress", Json::number(Decimal::of(step * 100 / steps, -2).plain()));
      frames.push_back(Case::of(query, rule_));
    }
    const std::vector<Reply> replies = engines_.ask(pointers_to(frames));
    Json motion;
    for (std::size_t index = 0; index < frames.size(); ++index) {
      const Json& answer = replies[index].answer;
      std::vector<double> entries;
      for (const Json& entry : answer["matrix"].items()) entries.push_back(entry.to_double());
      const std::string actual = answer.has("resolved")
                                     ? answer["resolved"].text()
                                     : fmt::format("matrix3d({})", fmt::join(entries, ", "));
      motion.push(Json::array_of(std::array{answers(frames[index].query, standard_.settings, {}).front().text,
                                            actual.substr(0, 500)}));
    }
    return motion;
  }

  [[nodiscard]] bool fails_alike(const Case& candidate, const Reply& reply) const {
    const Judgement judgement = judge(candidate, reply, standard_, false);
    if (judgement.verdict != verdict_) return false;
    if (!causes_.empty()) {
      // It must not become easier to explain by some other mistake.
      if (!judge(candidate, reply, allowing(standard_, causes_), false).is_accepted()) return false;
      return causes_.size() > 1 || diagnose(candidate, reply, standard_, judgement).size() <= most_fits_;
    }
    if (keeps_rule_ && std::count(judgement.rules.begin(), judgement.rules.end(), rule_->id) == 0)
      return false;
    if (judgement.was_valid != was_valid_) return false;
    return verdict_ == Verdict::error || diagnose(candidate, reply, standard_, judgement).empty();
  }

  EnginePool& engines_;
  const Standard& standard_;
  std::vector<std::string> causes_;
  const Rule* rule_;
  Verdict verdict_;
  std::size_t most_fits_ = 1;
  Json diagnosis_;
  bool keeps_rule_ = false;
  bool was_valid_ = true;
  Json query_;
};

/// What two shrunk cases share when they show the same fault: the rules that they still run.
std::string kind_of(const Json& result) {
  std::set<std::string> rules;
  for (const Json& rule : std::span(result["rules"].items()).subspan(1)) rules.insert(rule.text());
  const Json& query = result["query"];
  if (query["op"].text() != "scene" && result["rules"].size() < 4) rules.insert(result["rules"].at(0).text());
  return fmt::format("{} {} {}", query["op"].text(), query["property"].text(), fmt::join(rules, " "));
}

}  // namespace

std::optional<Examined> shrink(const Json& failure, EnginePool& engines, const Standard& standard) {
  return Shrinker(failure, engines, standard).run();
}

void write_shrunk(const std::filesystem::path& directory, const std::filesystem::path& folder,
                  const Examined& shrunk) {
  Json result = shrunk.result;
  result.set("kind", kind_of(result));
  for (const char* name : {"query.json", "case.html", "bug.md", "result.json"})
    require_replaceable(directory / folder / name);
  for (const auto& [name, content] : shrunk.files) write_own_file(directory / folder / name, content);
  for (const Json& image : shrunk.result["images"].items())
    result.member("images").set(image.key(), (folder / image.text()).string());
  const Json summary = read_summary(directory);
  write_own_file(directory / folder / "case.html", standalone_page(result, shrunk.files));
  write_own_file(directory / folder / "bug.md", bug_report(result, summary));
  write_own_file(directory / folder / "result.json", result.str() + '\n');
  write_file(directory / folder / "query.json", result["query"].str() + '\n');
}

bool shrink_findings(const Tally& tally, EnginePool& engines, const Standard& standard) {
  // An engine that is slow to start and wrong in many ways could otherwise hold up its results for long.
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(45);
  bool has_shrunk = false;
  for (const Finding& finding :
       std::span(tally.findings).first(std::min(most_findings, tally.findings.size()))) {
    if (std::chrono::steady_clock::now() > deadline) break;
    // Each step towards a crash or hang costs a restart or a timeout, so that waits until it is asked for.
    if (finding.example["verdict"].text() != "fail" || !finding.example.has("actual") ||
        finding.example.has("kind"))
      continue;
    const auto shrunk = shrink(finding.example, engines, standard);
    if (shrunk) write_shrunk(tally.directory, shrunk_folder(finding.key), *shrunk);
    has_shrunk = has_shrunk || shrunk;
  }
  return has_shrunk;
}

}  // namespace plumbline
