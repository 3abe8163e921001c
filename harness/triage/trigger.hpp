#pragma once

#include "cases/features/explanations.hpp"
#include "cases/features/traits.hpp"
#include "cases/results/symptom.hpp"

namespace plumbline {

/// A scene with this condition fails at some places on the page and passes at others.
inline const Feature page_position{Feature::Kind::place, "page-position"};

/// A trigger is what a case must have to fail in one way.
struct Trigger {
  Symptom symptom = Symptom::numbers;
  Traits conditions;

  [[nodiscard]] bool fits(Symptom other, const Traits& traits) const {
    return may_show_as(symptom, other) && has_all(traits, conditions);
  }
  /// Returns a finding's key, such as "fail-transition_progress-reversed".
  [[nodiscard]] std::string key(const std::optional<Explanation>& explanation = {}) const;
};

/// Says whether the trait can be a condition. Most rules about one value only repeat its features, and a sign
/// is no more than one side of a threshold.
[[nodiscard]] bool can_be_condition(const Feature& trait);
/// Which function moves a box, and how far, is seldom the point. Anything else that a witness needs is its
/// setting.
[[nodiscard]] bool is_setting(const Feature& trait);
[[nodiscard]] Traits setting_of(Traits traits);
/// Says whether a reader takes the condition for granted, such as that there is a transform.
[[nodiscard]] bool goes_without_saying(const Feature& condition);
/// Leaves those out, unless none would be left.
[[nodiscard]] Traits telling(const Traits& conditions);

}  // namespace plumbline
