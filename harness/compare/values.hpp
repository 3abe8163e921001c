#pragma once

#include "harness/compare/meaning.hpp"
#include "harness/compare/survey.hpp"

namespace plumbline {

/// This compares the values of one longhand. Each difference that it returns has a cause, and no place yet.
class ValueComparer {
 public:
  const Survey& survey;

  /// Unless it `asks_oracle`, whatever only the oracle could tell apart is alike.
  ValueComparer(const Survey& surveyed, int printed_digits, bool asks_oracle = true)
      : survey(surveyed), meanings_({}, printed_digits), digits_(printed_digits), asks_oracle_(asks_oracle) {}

  /// Says whether the two have one meaning by their form alone, at rest and in any motion.
  [[nodiscard]] bool are_spelt_alike(const Longhand& before, const Longhand& after) const;
  [[nodiscard]] bool are_spelt_alike(std::string_view before, std::string_view after) const;
  /// Compares two values of a style rule, which may be interpolated with those of other rules.
  [[nodiscard]] std::optional<Difference> in_rule(const Longhand& before, const Longhand& after);
  /// Compares two styles, of properties of CSS Transforms alone, while nothing changes.
  [[nodiscard]] std::optional<Difference> at_rest(const std::array<Declarations, 2>& styles) const;
  /// Compares two interpolations, which stand from `span[0]` to `span[1]` of an animation. Their progress is
  /// ignored.
  [[nodiscard]] std::optional<Difference> in_motion(Property property,
                                                    const std::array<Animation, 2>& animations,
                                                    const std::array<double, 2>& span = {0, 1}) const;
  /// Returns what `compare` finds for the first value from another rule for which it finds anything.
  [[nodiscard]] std::optional<Difference> with_any_partner(
      const std::string& property,
      const std::function<std::optional<Difference>(const std::string&)>& compare) const;

 private:
  [[nodiscard]] std::optional<Difference> of_transforms(const Longhand& before, const Longhand& after) const;
  [[nodiscard]] std::optional<Difference> of_variables(const Longhand& before, const Longhand& after,
                                                       int depth) const;
  [[nodiscard]] std::optional<Difference> of_any(const Longhand& before, const Longhand& after,
                                                 int depth) const;

  Meanings meanings_;
  int digits_;
  bool asks_oracle_;
  std::map<std::array<const Longhand*, 2>, std::optional<Difference>> known_;
};

/// A difference that is known comes before one that is only possible, and then the larger before the smaller.
void keep_larger(std::optional<Difference>& kept, std::optional<Difference> other);

}  // namespace plumbline
