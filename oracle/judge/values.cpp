#include "oracle/judge/values.hpp"

namespace plumbline {
namespace {

/// Holds one answer against every acceptable one.
class ValueJudge {
 public:
  ValueJudge(const Query& query, const Observed& observed, const Demands& demands)
      : query_(query),
        observed_(observed),
        demands_(demands),
        text_(observed.text ? ObservedText::of(*observed.text, query) : ObservedText{}) {}

  ValueJudgement run(const Expectation& expected) && {
    for (const Answer& answer : expected.accept) {
      if (answer.reachable[demands_.precision] && (answer.far_side.empty() || !demands_.is_strict))
        try_against(answer);
    }
    if (best_ != nullptr) return accepted();
    if (is_blurred_)
      return {Verdict::skip, "no evidence: so few digits are printed that almost any answer would pass"};
    if (!lack_.empty()) return {Verdict::skip, "to show this rule, the answer needs " + lack_, true};
    if (says_nothing_) {
      return {Verdict::error, "the answer lacks the value that was asked for: " +
                                  either_of(value_members(query_, expected.accept.front()))};
    }
    return {.verdict = Verdict::fail,
            .reason = departures_.in_words(),
            .nearest = nearest_,
            .departures = departures_};
  }

 private:
  ValueJudgement accepted() {
    result_.nearest = best_;
    result_.verdict = best_->reading == "default" ? Verdict::pass : Verdict::contested;
    if (!fits_own_ || result_.fitting.size() == result_.fitting_first.size()) result_.fitting_first.clear();
    if (!best_->far_side.empty())
      result_.fitting.insert(result_.fitting.end(), fitting_far_.begin(), fitting_far_.end());
    return std::move(result_);
  }

  /// A result that the text cannot have meant is shown as the right one only if it explains most of the
  /// fault.
  [[nodiscard]] bool is_nearer(const Departures& departures, const Answer& expected) const {
    const bool takes_up_erratum =
        follows_an_erratum(expected.readings) && !follows_an_erratum(nearest_->readings);
    return departures.distance() < departures_.distance() &&
           (!takes_up_erratum || 2 * departures.mismatches.size() < departures_.mismatches.size());
  }

  void try_against(const Answer& expected) {
    const bool is_own = result_.tried.empty();
    const bool is_first = is_own || result_.tried.back() != expected.readings;
    result_.tried.push_back(expected.readings);
    const Comparison comparison(query_, observed_, text_, expected, demands_);
    if (!comparison.fits()) {
      if (nearest_ != nullptr && !is_nearer(comparison, expected)) return;
      nearest_ = &expected;
      departures_ = static_cast<const Departures&>(comparison);
    } else if (!has_any_of(comparison.judged, value_members(query_, expected))) {
      says_nothing_ = says_nothing_ || is_own;
    } else if (comparison.is_blurred_by_printing) {
      is_blurred_ = true;
    } else if (std::string lack = lack_in(comparison.judged, expected); !lack.empty()) {
      lack_ = std::move(lack);
    } else {
      (expected.far_side.empty() ? result_.fitting : fitting_far_).push_back(expected.readings);
      if (is_first) result_.fitting_first.push_back(expected.readings);
      fits_own_ = fits_own_ || is_own;
      const auto rank = [](const Answer& each) {
        return std::pair(each.reading != "default", !each.far_side.empty());
      };
      if (best_ != nullptr && rank(expected) >= rank(*best_)) return;
      best_ = &expected;
      result_.is_close = comparison.is_close;
    }
  }

  [[nodiscard]] std::string lack_in(const MemberNames& judged, const Answer& expected) const {
    static const MemberNames none;
    for (const MemberNames& wanted :
         needed_members(query_, observed_.is_rewritten ? &none : demands_.evidence, expected)) {
      if (!has_any_of(judged, wanted)) return either_of(wanted);
    }
    const bool has_only_points =
        has_any_of(judged, {"points"}) && !has_any_of(judged, {"matrix", "resolved"});
    return has_only_points ? lack_of_points(observed_.points, *expected.find("matrix"), query_) : "";
  }

  const Query& query_;
  const Observed& observed_;
  const Demands& demands_;
  const ObservedText text_;
  ValueJudgement result_;
  std::vector<Readings> fitting_far_;
  bool fits_own_ = false;
  const Answer* best_ = nullptr;
  std::string lack_;
  bool is_blurred_ = false;
  /// Nothing in the answer is wrong by the oracle's own reading, and nothing in it answers the query.
  bool says_nothing_ = false;
  const Answer* nearest_ = nullptr;
  Departures departures_;
};

}  // namespace

ValueJudgement judge_value(const Query& query, const Expectation& expected, const Observed& observed,
                           const Demands& demands) {
  if (const std::string& reason = expected.no_evidence[demands.precision]; !reason.empty())
    return {Verdict::skip, reason};
  try {
    return ValueJudge(query, observed, demands).run(expected);
  } catch (const Unreadable& unreadable) {
    return {Verdict::error, unreadable.what()};
  }
}

}  // namespace plumbline
