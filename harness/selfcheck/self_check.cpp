#include "harness/selfcheck/self_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cmath>

#include "harness/judge/diagnosis.hpp"
#include "harness/judge/judge.hpp"
#include "harness/run/progress.hpp"
#include "harness/selfcheck/lazy.hpp"
#include "harness/selfcheck/ray_caster.hpp"
#include "harness/selfcheck/sound.hpp"
#include "harness/system/pipeline.hpp"
#include "harness/triage/diagnostician.hpp"
#include "oracle/deviations/deviations.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

constexpr std::size_t most_described = 20;

/// The rules whose generators draw at random, and do not seek an edge.
bool is_random(const Case& subject) {
  constexpr auto ids = std::to_array<std::string_view>(
      {"matrix.product", "interpolate.mismatch", "interpolate.matrix-3d", "interpolate.padding",
       "interpolate.same-function", "interpolate.none", "interpolate.prefix"});
  return subject.rule != nullptr && std::find(ids.begin(), ids.end(), subject.rule->id) != ids.end();
}

class Checker {
 public:
  Checker(const Settings& settings, std::vector<std::atomic<bool>>& is_caught)
      : settings_(settings), is_caught_(is_caught) {}

  void check(const Case& subject) {
    ++found.cases;
    const Expectation expected = expectation(subject.query, settings_);
    if (subject.query.scene) {
      const auto judged = [&](const Reply& reply) {
        return judge_scene(subject, expected, reply, {settings_}, false);
      };
      const Judgement own = judged({Json::object(), {}, rasterize(expected.drawings.front().picture)});
      note_sound(subject, own, "the reference image");
      if (const Reply cast = cast_rays(subject.query, settings_); !cast.is_empty())
        note_sound(subject, judged(cast), "the ray caster");
      found.without_evidence += own.verdict == Verdict::skip && !is_due_to_engine(own.fault) ? 1 : 0;
      for (const LazyAnswer& lazy : lazy_scene_answers(subject, expected.drawings, settings_))
        note_lazy(subject, lazy, judged(lazy.reply));
      return try_deviations(subject, expected.rules);
    }
    found.without_evidence += expected.no_evidence.f32.empty() ? 0 : 1;
    const Json resolved = subject.resolved(settings_);
    const std::pair<std::string_view, bool> invalid{"valid", false};
    const bool is_valid = !expected.accept.empty() && expected.accept.front().throws.empty() &&
                          !expected.accept.front().is_nan &&
                          expected.accept.front().flags != std::vector{invalid};
    for (const Precision precision : precisions) {
      for (const Style style : {Style::literal, Style::rearranged}) {
        const Reply reply{is_valid ? sound_answer(resolved, precision, style) : Json()};
        if (reply.is_empty()) continue;
        note_sound(subject, judge_numbers(subject, expected, reply, {settings_, precision}, true),
                   fmt::format("{} {}", style == Style::literal ? "literal" : "rearranged",
                               precision == Precision::f32 ? "float" : "double"));
      }
      for (const LazyAnswer& lazy : lazy_answers(subject, expected, precision))
        note_lazy(subject, lazy, judge_numbers(subject, expected, lazy.reply, {settings_, precision}, false));
      if (is_random(subject)) try_small_errors(subject, expected, precision);
    }
    try_deviations(subject, expected.rules);
  }

  SelfCheck found;

 private:
  void note_sound(const Case& subject, const Judgement& judgement, const std::string& engine) {
    ++found.sound_answers;
    found.soundly_answered[name_of(subject.query.op)] += judgement.is_accepted() ? 1 : 0;
    if (!is_bad(judgement.verdict)) return;
    ++found.false_failure_count;
    found.false_failures.push_back(fmt::format("{}, {}: {}", subject.id, engine, judgement.reason));
  }

  void note_lazy(const Case& subject, const LazyAnswer& lazy, const Judgement& judgement) {
    ++found.lazy_answers;
    if (!judgement.is_accepted()) return;
    ++(lazy.is_true ? found.lucky_passes : found.false_pass_count);
    if (!lazy.is_true)
      found.false_passes.push_back(
          fmt::format("{}, {}: {:.200}", subject.id, lazy.engine, lazy.reply.answer.str()));
  }

  void try_deviations(const Case& subject, const std::vector<std::string_view>& rules) {
    for (std::size_t index = 0; index < deviations().size(); ++index) {
      const Deviation& deviation = deviations()[index];
      if (is_caught_[index] || !can_show(deviation, subject, rules)) continue;
      Settings held = settings_;
      if (!deviation.fails_under.empty()) held.pin(deviation.fails_under);
      if (judge(subject, mistaken_reply(subject, held, deviation), {held}, false).verdict != Verdict::fail)
        continue;
      is_caught_[index] = true;
      found.caught_by[deviation.name] = subject;
    }
  }

  void try_small_errors(const Case& subject, const Expectation& expected, Precision precision) {
    const Numbers* matrix = expected.accept.empty() ? nullptr : expected.accept.front().find("matrix");
    if (matrix == nullptr) return;
    // Two 2D matrices go through quaternions too, under the permitted reading `as-3d`.
    const bool is_slerped = std::count(expected.reachable_rules.begin(), expected.reachable_rules.end(),
                                       "decompose.quaternion") > 0;
    const double error =
        precision == Precision::f32 ? (is_slerped ? 1e-2 : 1e-4) : (is_slerped ? 1e-6 : 1e-11);
    using Part = std::pair<std::string_view, std::vector<int>>;
    for (const auto& [part, indices] : {Part{"linear", {0, 1, 2, 4, 5, 6, 8, 9, 10}},
                                        Part{"translation", {12, 13, 14}}, Part{"perspective", {3, 7, 11}}}) {
      std::vector<double> entries;
      for (const Decimal& entry : matrix->values) entries.push_back(entry.to_double());
      double& largest = entries[*std::max_element(indices.begin(), indices.end(), [&](int a, int b) {
        return std::abs(entries[a]) < std::abs(entries[b]);
      })];
      if (largest == 0) continue;
      largest *= 1 + error;
      const Verdict verdict =
          judge_numbers(subject, expected, {Json::object({{"matrix", Json::array_of(entries)}})},
                        {settings_, precision}, false)
              .verdict;
      SelfCheck::Share& share =
          found.sensitivity[fmt::format("{} {:<11} off by {:g}", name_of(precision), part, error)];
      ++share.tries;
      share.hits += verdict == Verdict::fail ? 1 : 0;
    }
  }

  const Settings& settings_;
  std::vector<std::atomic<bool>>& is_caught_;
};

/// The name that an engine with this mistake gets from a run in which it fails only this case; empty if none.
std::string name_given(const Deviation& deviation, const Case& subject, Settings settings) {
  if (!deviation.fails_under.empty()) settings.pin(deviation.fails_under);
  const auto ask = [&](std::span<const Case* const> cases) {
    std::vector<Reply> replies(cases.size());
    for_each_index(cases.size(), [&](std::size_t index) {
      replies[index] = mistaken_reply(*cases[index], settings, deviation);
    });
    return replies;
  };
  const Laboratory laboratory(ask, true, {settings});
  Diagnostician diagnostician(laboratory);
  const std::vector<Observation> failures = laboratory.observe(std::vector{subject});
  diagnostician.investigate(failures, false);
  const Names fits = diagnostician.recognise(failures.front()).fits;
  return fits.empty() ? "" : fits.front();
}

void add(SelfCheck& total, const SelfCheck& part) {
  total.cases += part.cases;
  total.without_evidence += part.without_evidence;
  total.sound_answers += part.sound_answers;
  total.false_failure_count += part.false_failure_count;
  for (const auto& [name, subject] : part.caught_by) total.caught_by[name] = subject;
  for (const auto& [op, count] : part.soundly_answered) total.soundly_answered[op] += count;
  total.lazy_answers += part.lazy_answers;
  total.lucky_passes += part.lucky_passes;
  total.false_pass_count += part.false_pass_count;
  for (const auto list : {&SelfCheck::false_failures, &SelfCheck::false_passes}) {
    for (const std::string& each : part.*list) {
      if ((total.*list).size() < most_described) (total.*list).push_back(each);
    }
  }
  for (const auto& [name, share] : part.sensitivity) {
    total.sensitivity[name].hits += share.hits;
    total.sensitivity[name].tries += share.tries;
  }
}

}  // namespace

SelfCheck SelfCheck::of(const Selection& selection, const Settings& settings, int threads) {
  constexpr std::size_t batch_size = 200;
  SelfCheck total;
  for (const Deviation& deviation : deviations()) total.caught_by[deviation.name];
  std::vector<std::atomic<bool>> is_caught(deviations().size());
  CaseStream stream(selection, settings);
  Progress progress(stream.size());
  run_in_order(threads, [&]() -> Work {
    auto sources = stream.take(batch_size);
    if (sources.empty()) return {};
    return [&, sources = std::move(sources)]() -> Delivery {
      Checker checker(settings, is_caught);
      for (const CaseSource& source : sources) checker.check(source.build());
      return [&, found = std::move(checker.found)] {
        add(total, found);
        progress.advance(found.cases, found.false_failure_count);
      };
    };
  });
  for (const auto& [name, subject] : total.caught_by) {
    if (subject) total.named[name] = name_given(*deviation_named(name), *subject, settings);
  }
  return total;
}

}  // namespace plumbline
