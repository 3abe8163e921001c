#pragma once

#include "cases/features/features.hpp"
#include "cases/results/result.hpp"
#include "cases/results/symptom.hpp"

namespace plumbline {

using Traits = std::set<Feature>;

[[nodiscard]] inline bool has_all(const Traits& traits, const Traits& needs) {
  return std::includes(traits.begin(), traits.end(), needs.begin(), needs.end());
}

/// A query's features, and the rules that it runs.
[[nodiscard]] Traits traits_of(const Query& query, const Names& rules);
[[nodiscard]] Traits traits_of(const Query& query, std::span<const std::string_view> rules);

/// Whether a query has this feature only by way of a function or a property, as it has a unit or a
/// transition.
[[nodiscard]] bool is_carried(const Feature& need);

/// A scene with this need fails at some places on the page and passes at others.
inline const Feature page_position{Feature::Kind::place, "page-position"};

/// What a case must have to fail in one way.
struct Recipe {
  Symptom symptom = Symptom::numbers;
  Traits needs;

  [[nodiscard]] bool fits(Symptom other, const Traits& traits) const {
    return may_show_as(symptom, other) && has_all(traits, needs);
  }

  /// Without those that follow from the others.
  [[nodiscard]] std::vector<Feature> stated_needs() const;
  /// Those that another case of the same cause would be shrunk to as well.
  [[nodiscard]] Traits lasting_needs() const;
  /// The key of its finding, such as "fail-skewY_negative". It depends on nothing else, so it is the same in
  /// every run and for every engine.
  [[nodiscard]] std::string key() const;
  friend bool operator==(const Recipe&, const Recipe&) = default;
};

/// The word that a need has in a key.
[[nodiscard]] std::string word_in_key(const Feature& need);
/// The words for needs that the key of an unnamed finding is made of; none for any other key.
[[nodiscard]] std::vector<std::string> words_in_key(std::string_view key);

}  // namespace plumbline
