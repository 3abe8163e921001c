#include "harness/judge/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/io/answers.hpp"
#include "cases/io/files.hpp"
#include "harness/judge/comparison.hpp"
#include "harness/judge/evidence.hpp"

namespace plumbline {
namespace {

std::uint64_t hash_of(const Expectation& expected) {
  std::uint64_t hash = stable_hash({});
  for (const Answer& answer : expected.accept) {
    hash = stable_hash(answer.text.empty() ? to_json(answer).str() : answer.text, hash);
  }
  return hash;
}

void explain_failure(Judgement& judgement, const Answer& expected, const Comparison& comparison) {
  judgement.details.set("expected", to_json(expected));
  const Mismatch* worst = nullptr;
  for (const Mismatch& each : comparison.mismatches) {
    const double error = std::abs(each.actual - each.expected);
    if (worst == nullptr || error > std::abs(worst->actual - worst->expected)) worst = &each;
    judgement.details.member("mismatches")
        .push(Json::object({{"field", each.field},
                            {"expected", each.expected},
                            {"actual", each.actual},
                            {"error", error},
                            {"tolerance", each.tolerance}}));
  }
  judgement.reason = worst == nullptr ? comparison.objection : worst->in_words();
}

/// An error is plain once it would move a corner of the box by about 10 px, and changes a leading digit.
double plainness_of(const Mismatch& mismatch) {
  const std::string& field = mismatch.field;
  const bool is_entry = field.size() == 3 && field.front() == 'm';
  const double plain_error = !is_entry || field == "m44" ? 0.1
                             : field[1] == '4'           ? 10
                             : field[2] == '4'           ? 0.001
                                                         : 0.1;
  const double error = std::abs(mismatch.actual - mismatch.expected);
  return std::isnan(error) ? 1
                           : std::min(1.0, error / std::max(plain_error, 0.1 * std::abs(mismatch.expected)));
}

/// A box that is squeezed to a line looks the same under many wrong matrices.
bool collapses_box(const Answer& expected) {
  const Numbers* matrix = expected.find("matrix");
  const auto entry = [&](std::size_t index) { return matrix->values[index].to_double(); };
  return matrix != nullptr && std::abs(entry(0) * entry(5) - entry(1) * entry(4)) < 0.05;
}

void note_symptom(Judgement& judgement, const Comparison& comparison, const Answer& expected) {
  if (comparison.mismatches.empty()) {
    judgement.symptom = comparison.objects_to_validity ? Symptom::validity : Symptom::form;
    // The right matrix in the wrong words is nothing that one could see.
    if (judgement.symptom == Symptom::form && expected.find("matrix") != nullptr) judgement.plainness = 0.4;
    return;
  }
  judgement.symptom = Symptom::numbers;
  judgement.plainness = 0;
  for (const Mismatch& each : comparison.mismatches)
    judgement.plainness = std::max(judgement.plainness, plainness_of(each));
  if (collapses_box(expected)) judgement.plainness *= 0.7;
}

/// Holds one answer against every acceptable one.
class ValueJudge {
 public:
  ValueJudge(const Case& subject, const Reply& reply, const Standard& standard, Judgement& judgement)
      : subject_(subject),
        reply_(reply),
        standard_(standard),
        judgement_(judgement),
        observed_(Observed::of(reply.answer, subject.query)) {}

  void run(const Expectation& expected, bool explain) {
    for (const Answer& answer : expected.accept) {
      if (answer.reachable[standard_.precision]) try_against(answer);
    }
    const Answer& own = expected.accept.front();
    if (best_ != nullptr) {
      judgement_.reading = best_->reading;
      judgement_.far_side = best_->far_side;
      judgement_.verdict = best_->reading == "default" ? Verdict::pass : Verdict::contested;
      judgement_.follows = readings_followed(tried_, fitting_near_.empty() ? fitting_far_ : fitting_near_);
      note_wider_readings();
    } else if (is_blurred_) {
      judgement_.verdict = Verdict::skip;
      judgement_.reason = "no evidence: so few digits are printed that almost any answer would pass";
    } else if (!lack_.empty()) {
      skip_as_partial(judgement_, lack_);
    } else if (const Comparison comparison = compared_with(own); !comparison.fits()) {
      judgement_.verdict = Verdict::fail;
      note_symptom(judgement_, comparison, own);
      if (explain) explain_failure(judgement_, own, comparison);
    } else {
      throw Unreadable("the answer lacks the value that was asked for: " +
                       either_of(value_members(subject_.query, own)));
    }
  }

 private:
  [[nodiscard]] Comparison compared_with(const Answer& expected) const {
    return {subject_.query, reply_, observed_, expected, standard_};
  }

  /// A reading may permit the default's result beside its own. That result then fits them all, and yet the
  /// case has told which the engine takes.
  void note_wider_readings() {
    if (!fits_own_ || fitting_near_.size() == fitting_first_.size()) return;
    const Json told = readings_followed(tried_, fitting_first_);
    for (const ChoicePointInfo& point : choice_points()) {
      if (told.has(point.name) && !judgement_.follows.has(point.name))
        judgement_.follows.set(point.name, Json::array_of(point.readings));
    }
  }

  void try_against(const Answer& expected) {
    const bool is_far = !expected.far_side.empty();
    if (is_far && standard_.is_strict) return;
    const bool is_first = tried_.empty() || tried_.back() != expected.readings;
    tried_.push_back(expected.readings);
    const Comparison comparison = compared_with(expected);
    if (!comparison.fits() || !has_any_of(comparison.judged, value_members(subject_.query, expected))) return;
    if (comparison.is_blurred_by_printing) {
      is_blurred_ = true;
    } else if (std::string lack = lack_in(comparison.judged, expected); !lack.empty()) {
      lack_ = std::move(lack);
    } else {
      (is_far ? fitting_far_ : fitting_near_).push_back(expected.readings);
      if (is_first) fitting_first_.push_back(expected.readings);
      fits_own_ = fits_own_ || tried_.size() == 1;
      const auto rank = [](const Answer& each) {
        return std::pair(each.reading != "default", !each.far_side.empty());
      };
      if (best_ != nullptr && rank(expected) >= rank(*best_)) return;
      best_ = &expected;
      judgement_.is_close = comparison.is_close;
    }
  }

  [[nodiscard]] std::string lack_in(const MemberNames& judged, const Answer& expected) const {
    const Query& query = subject_.query;
    if (query.op == Op::decompose) {
      for (const std::string_view part : value_members(query, expected)) {
        if (!has_any_of(judged, {part})) return "all five parts of the decomposition";
      }
    }
    const MemberNames wanted = reply_.is_rewritten ? MemberNames{} : members_for_rule(subject_, expected);
    if (!wanted.empty() && !has_any_of(judged, wanted)) return either_of(wanted);
    const bool has_only_points =
        has_any_of(judged, {"points"}) && !has_any_of(judged, {"matrix", "resolved"});
    return has_only_points ? lack_of_points(observed_.points, *expected.find("matrix"), query) : "";
  }

  const Case& subject_;
  const Reply& reply_;
  const Standard& standard_;
  Judgement& judgement_;
  const Observed observed_;
  std::vector<Readings> tried_;
  std::vector<Readings> fitting_near_;
  std::vector<Readings> fitting_far_;
  /// The readings whose first answer fits, which is the one that takes no liberty.
  std::vector<Readings> fitting_first_;
  bool fits_own_ = false;
  const Answer* best_ = nullptr;
  std::string lack_;
  bool is_blurred_ = false;
};

}  // namespace

bool judge_absence(const Reply& reply, Judgement& judgement) {
  const Json& answer = reply.answer;
  if (members::boolean(answer["unsupported"]).value_or(false)) {
    judgement.verdict = Verdict::skip;
    judgement.reason = unsupported_case;
    if (!answer["reason"].text().empty()) judgement.reason += ": " + answer["reason"].text().substr(0, 200);
    return true;
  }
  if (reply.error.empty() && !answer.has("error")) return false;
  judgement.verdict = Verdict::error;
  const std::string said = answer["error"].is_string() ? answer["error"].text() : answer["error"].str();
  judgement.reason = reply.error.empty() ? "the engine reported: " + said.substr(0, 300) : reply.error;
  return true;
}

Judgement judge_numbers(const Case& subject, const Expectation& expected, const Reply& reply,
                        const Standard& standard, bool explain) {
  Judgement judgement{.rules = expected.rules, .reachable_rules = expected.reachable_rules};
  const std::pair<std::string_view, bool> invalid{"valid", false};
  judgement.was_valid = expected.accept.empty() || expected.accept.front().flags != std::vector{invalid};
  judgement.expectation_hash = hash_of(expected);
  const std::string& no_evidence = expected.no_evidence[standard.precision];
  // Where the result is open, an engine may refuse; it must only not crash.
  if (!no_evidence.empty() && reply.error.empty() && !reply.answer["unsupported"].is_true()) {
    judgement.verdict = Verdict::skip;
    judgement.reason = no_evidence;
    return judgement;
  }
  try {
    if (!judge_absence(reply, judgement))
      ValueJudge(subject, reply, standard, judgement).run(expected, explain);
  } catch (const Unreadable& unreadable) {
    judgement.verdict = Verdict::error;
    judgement.reason = unreadable.what();
  }
  return judgement;
}

}  // namespace plumbline
