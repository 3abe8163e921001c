#include "harness/run/examine.hpp"

#include <cmath>

#include "cases/io/own_files.hpp"
#include "cases/io/queries.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {
namespace {

/// An engine's answer can be of any size, and a result must not be.
Json abridged(const Json& answer) {
  constexpr std::size_t longest = 4096;
  const std::string text = answer.str();
  Json kept = text.size() <= longest ? answer : Json::object({{"abridged", text.substr(0, longest)}});
  kept.erase("id");
  return kept;
}

Examined record(const Case& subject, const Reply& reply, Judgement judgement, bool is_flaky,
                const Standard& standard) {
  Json result;
  result.set("id", subject.id);
  if (subject.json["source"].is_string()) result.set("source", subject.json["source"]);
  result.set("rules", subject.rules(judgement.rules));
  result.set("verdict", name_of(judgement.verdict));
  if (!judgement.reading.empty() && judgement.reading != "default") result.set("reading", judgement.reading);
  if (!judgement.reason.empty()) result.set("reason", judgement.reason);
  if (!judgement.far_side.empty()) result.set("farSide", judgement.far_side);
  // Whether it fails is known only once the whole run is, and by then the case is gone.
  if (standard.is_strict && !judgement.follows.is_null())
    result.set("query", without_resolved_functions(subject.json));
  if (!judgement.follows.is_null()) result.set("follows", std::move(judgement.follows));
  if (is_flaky) result.set("flaky", true);
  if (is_bad(judgement.verdict)) {
    result.set("symptom", name_of(judgement.symptom));
    result.set("plainness", std::floor(100 * judgement.plainness) / 100);
    result.set("query", without_resolved_functions(subject.json));
    if (!reply.answer.is_null()) result.set("actual", abridged(reply.answer));
    for (const Json& detail : judgement.details.items()) result.set(detail.key(), detail);
  }
  return {judgement.verdict, std::move(result), std::move(judgement.files),
          judgement.is_close || !judgement.far_side.empty() || is_flaky};
}

}  // namespace

void Examined::write_files(const std::filesystem::path& folder) const {
  for (const auto& [name, content] : files) write_own_file(folder / name, content);
}

std::vector<Examined> examine(std::span<const Case> cases, EnginePool& engines, const Standard& standard) {
  std::vector<Reply> replies = engines.ask(pointers_to(cases));
  std::vector<Judgement> judgements;
  std::vector<bool> flaky(cases.size());
  std::vector<const Case*> failed;
  for (std::size_t index = 0; index < cases.size(); ++index) {
    throw_if_interrupted();
    const Case& subject = cases[index];
    // A scene may have suffered from its neighbours on the page, so only a picture of it alone counts against
    // it.
    if (replies[index].image && engines.is_live() && cases.size() > 1) {
      judgements.push_back(judge(subject, replies[index], standard, false));
      if (judgements.back().verdict != Verdict::fail) continue;
      replies[index] = std::move(engines.ask(pointers_to({&subject, 1})).front());
      judgements.back() = judge(subject, replies[index], standard);
      flaky[index] = judgements.back().is_accepted();
      continue;
    }
    judgements.push_back(judge(subject, replies[index], standard));
    if (judgements.back().verdict == Verdict::fail && engines.is_live()) failed.push_back(&subject);
  }

  const std::vector<Reply> again = engines.ask(failed);
  for (std::size_t i = 0; i < failed.size(); ++i) {
    const std::size_t index = failed[i] - cases.data();
    if (again[i].answer != replies[index].answer)
      flaky[index] = judge(cases[index], again[i], standard, false).is_accepted();
  }

  std::vector<Examined> examined;
  for (std::size_t index = 0; index < cases.size(); ++index) {
    throw_if_interrupted();
    examined.push_back(
        record(cases[index], replies[index], std::move(judgements[index]), flaky[index], standard));
  }
  return examined;
}

}  // namespace plumbline
