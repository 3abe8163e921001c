#pragma once

#include <set>

#include "harness/compare/meaning.hpp"
#include "harness/compare/sheet_view.hpp"

namespace plumbline {

/// Returns a query about the element on which documents are compared. Its sizes are unlike each other and
/// unlike 100, so that a change from one unit to another shows.
[[nodiscard]] Query on_sample_box(Op op, Property property = Property::transform);

/// Returns the largest difference between two animations from `start` to `end`. `at` gives both, at some
/// progress.
[[nodiscard]] std::optional<Difference> difference_in_motion(
    const Meanings& meanings, Property property, double start, double end,
    const std::function<std::array<Animation, 2>(const Decimal&)>& at);

/// This compares the @keyframes rules of two sheets.
class AnimationComparer {
 public:
  AnimationComparer(const std::array<SheetView, 2>& views, const Meanings& meanings, Differences& differences)
      : views_(views), meanings_(meanings), differences_(differences) {}

  /// Compares the two that one element runs, which may have different names. Its own values lie beneath them.
  void compare(const std::array<std::string, 2>& names, const Target& target);
  /// Pairs those that are left by their names.
  void compare_the_rest();

 private:
  void compare_rules(const std::array<const KeyframesRule*, 2>& rules, const Target& target);
  [[nodiscard]] std::optional<Difference> compare_tracks(std::array<Track, 2> tracks, Property property,
                                                         const Target& target);

  const std::array<SheetView, 2>& views_;
  const Meanings& meanings_;
  Differences& differences_;
  std::array<std::set<std::string>, 2> paired_;
  /// Many rules run one animation, and each way in which it differs is said once.
  std::set<std::string> done_;
};

}  // namespace plumbline
