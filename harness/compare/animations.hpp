#pragma once

#include "harness/compare/values.hpp"

namespace plumbline {

/// This compares the @keyframes rules of two sheets, which may have other names.
class AnimationComparer {
 public:
  AnimationComparer(const Survey::Pair& digests, ValueComparer& values, Differences& differences)
      : digests_(digests), values_(values), differences_(differences) {}

  /// Takes note that where one name was, the other is. Neither is `none`.
  void pair(const std::string& before, const std::string& after) { pairs_.insert({before, after}); }
  /// Compares each such pair, and the rest by their names.
  void run();

 private:
  using Names = std::array<std::string, 2>;
  using Rules = std::array<const Keyframes*, 2>;

  void compare(const Names& names);
  void compare_rules(const Rules& rules, const std::function<void(Difference)>& add);
  [[nodiscard]] std::optional<Difference> compare_tracks(const std::string& property, const Rules& rules);
  [[nodiscard]] std::optional<Difference> compare_interval(const std::string& property, const Rules& rules,
                                                           std::size_t end) const;
  [[nodiscard]] std::set<std::string> counted_properties_of(const Keyframes& keyframes) const;

  Survey::Pair digests_;
  ValueComparer& values_;
  Differences& differences_;
  std::set<Names> pairs_;
};

}  // namespace plumbline
