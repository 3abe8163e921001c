#include "harness/compare/drawings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>
#include <set>

#include "harness/compare/sheets.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

using Role = Outline::Role;

double gap_between_bounds(const Outline& a, const Outline& b) {
  double gap = 0;
  for (std::size_t side = 0; side < 4; ++side) gap = std::max(gap, std::abs(a.bounds[side] - b.bounds[side]));
  return gap;
}

/// The tolerance is the first one's, so that nothing in a rewritten file can widen it.
bool are_alike(const Outline& before, const Outline& after) {
  return before.role == after.role && (before.role != Role::stand_in || before.paint == after.paint) &&
         gap_between_bounds(before, after) <= before.tolerance &&
         distance_between(before, after, before.tolerance) <= before.tolerance;
}

Difference::Side side_of(const Outline& outline) {
  const auto& [left, top, right, bottom] = outline.bounds;
  const std::string stroke =
      outline.role == Role::stroke ? fmt::format(", {:.4g} px wide", 2 * std::ranges::max(outline.pen)) : "";
  return {outline.line, fmt::format("{} from ({:.6g}, {:.6g}) to ({:.6g}, {:.6g}){}, under matrix({:.6g})",
                                    outline.element->name, left, top, right, bottom, stroke,
                                    fmt::join(outline.matrix, " "))};
}

std::string subject_of(const Outline& outline) {
  const MarkupElement& element = *outline.element;
  return fmt::format("the {}{}{}{}", outline.role == Role::stroke ? "stroke of the " : "", element.name,
                     element.find("id") != nullptr ? " #" : "", element.attribute("id"));
}

class OutlinePairing {
 public:
  OutlinePairing(std::span<const Outline> before, std::span<const Outline> after) : sides_{before, after} {
    for (const std::size_t side : {0, 1}) {
      for (const Outline& each : sides_[side]) by_place_[side].emplace(place_of(each), &each);
    }
  }

  void run(Differences& differences) {
    align();
    for (Gap& gap : gaps_) {
      for (const std::size_t side : {0, 1})
        std::erase_if(gap[side], [&](const Outline* each) {
          return shows_nothing(*each) || is_found_elsewhere(*each, side);
        });
      report(gap, differences);
    }
    differences.alike += alike_;
  }

 private:
  /// These are the outlines of both sides that lie between two pairs.
  using Gap = std::array<std::vector<const Outline*>, 2>;

  static double place_of(const Outline& outline) {
    return outline.bounds[0] + outline.bounds[1] / std::numbers::pi;
  }

  /// A minifier keeps the order of painting. After a mismatch, this looks for the nearest pair that is alike.
  void align() {
    constexpr std::size_t farthest_skip = 64;
    const auto& [before, after] = sides_;
    std::array<std::size_t, 2> next{};
    gaps_.emplace_back();
    while (next[0] < before.size() || next[1] < after.size()) {
      std::optional<std::array<std::size_t, 2>> pair;
      for (std::size_t skip = 0; skip <= farthest_skip && !pair; ++skip) {
        for (std::size_t here = 0; here <= skip && !pair; ++here) {
          const std::array each{next[0] + here, next[1] + skip - here};
          if (each[0] < before.size() && each[1] < after.size() && are_alike(before[each[0]], after[each[1]]))
            pair = each;
        }
      }
      for (const std::size_t side : {0, 1}) {
        const std::size_t end =
            pair ? (*pair)[side] : std::min(next[side] + farthest_skip / 2, sides_[side].size());
        for (; next[side] < end; ++next[side]) gaps_.back()[side].push_back(&sides_[side][next[side]]);
        if (pair) paired_.insert(&sides_[side][next[side]++]);
      }
      alike_ += pair ? 1 : 0;
      if (pair && gaps_.back() != Gap{}) gaps_.emplace_back();
    }
  }

  /// An outline that is out of order must keep its colour, or two shapes could change places unseen. A clip
  /// or a gradient may serve more elements on one side than on the other.
  bool is_found_elsewhere(const Outline& outline, std::size_t side) {
    if (paired_.contains(&outline)) return true;
    const auto& others = by_place_[1 - side];
    const double reach = 3 * outline.tolerance;
    const auto end = others.upper_bound(place_of(outline) + reach);
    for (auto each = others.lower_bound(place_of(outline) - reach); each != end; ++each) {
      const Outline& other = *each->second;
      if (other.paint != outline.paint || (paired_.contains(&other) && outline.role != Role::resource) ||
          !(side == 0 ? are_alike(outline, other) : are_alike(other, outline)))
        continue;
      alike_ += paired_.insert(&other).second ? 1 : 0;
      return true;
    }
    return false;
  }

  /// What is left in a gap is paired in order, role by role. Each element is named once, with its largest
  /// difference.
  void report(Gap& gap, Differences& differences) {
    const auto add = [&](const Outline& outline, Difference difference) {
      difference.subject = subject_of(outline);
      const auto [known, is_new] =
          reported_.try_emplace({outline.element, outline.line}, differences.all.size());
      if (is_new) differences.all.emplace_back();
      if (is_new || difference.distance > differences.all[known->second].distance)
        differences.all[known->second] = std::move(difference);
    };
    const std::string lacking = "the other file has nothing in its place";
    std::map<Role, std::deque<const Outline*>> partners;
    for (const Outline* each : gap[1]) partners[each->role].push_back(each);
    for (const Outline* each : gap[0]) {
      std::deque<const Outline*>& left = partners[each->role];
      if (left.empty()) {
        add(*each, {.cause = lacking, .before = side_of(*each), .is_unmatched = true});
        continue;
      }
      const Outline& partner = *left.front();
      left.pop_front();
      if (!are_alike(*each, partner))
        add(*each, {{},
                    "it lies elsewhere on the canvas",
                    side_of(*each),
                    side_of(partner),
                    distance_between(*each, partner, 0)});
    }
    for (const auto& [role, left] : partners) {
      for (const Outline* each : left)
        add(*each, {.cause = lacking, .after = side_of(*each), .is_unmatched = true});
    }
  }

  std::array<std::span<const Outline>, 2> sides_;
  std::array<std::multimap<double, const Outline*>, 2> by_place_;
  std::vector<Gap> gaps_;
  std::set<const Outline*> paired_;
  std::map<std::pair<const MarkupElement*, long>, std::size_t> reported_;
  long alike_ = 0;
};

bool has_motion(const SvgDocument& document) {
  return !document.sheet.keyframes.empty() ||
         std::ranges::any_of(document.elements, [](const MarkupElement* each) {
           return each->name == "animateTransform" || each->style != each->style_in_every_state;
         });
}

}  // namespace

void compare_outlines(std::span<const Outline> before, std::span<const Outline> after,
                      Differences& differences) {
  OutlinePairing(before, after).run(differences);
}

void compare_drawings(const SvgDocument& before, const SvgDocument& after, const Meanings& meanings,
                      int digits, Differences& differences) {
  const std::array documents{&before, &after};
  // A file with no size of its own fills whatever it is put in, which is the other file's canvas here.
  const auto has_size = [](const MarkupElement& svg) {
    return SvgScale{}.length(svg, "width") > 0 || SvgScale{}.length(svg, "height") > 0;
  };
  const auto size_of = [&](std::size_t side) {
    return natural_size(documents[has_size(documents[side]->root) ? side
                                  : has_size(after.root)          ? 1
                                                                  : 0]
                            ->root);
  };
  std::vector<std::optional<double>> moments{std::nullopt};
  if (has_motion(before) || has_motion(after))
    moments.insert(moments.end(), {0.5, 0.137, 0.863, 0.311, 0.689, 0.041, 0.959});
  std::array<std::vector<Omission>, 2> omissions;
  for (const auto& progress : moments) {
    std::array<std::vector<Outline>, 2> outlines;
    for (const std::size_t side : {0, 1}) {
      try {
        SvgDrawer drawer(*documents[side], omissions[side] = {}, progress);
        outlines[side] = outlines_of(drawer, size_of(side), digits);
      } catch (const QueryError& error) {
        throw SideError(side, error);
      }
    }
    Differences found;
    compare_outlines(outlines[0], outlines[1], found);
    if (!progress) differences.alike += found.alike;
    for (Difference& each : found.all) {
      if (progress)
        each.cause = fmt::format("with its animations at {:.3g}% and states such as :hover on, {}",
                                 100 * *progress, each.cause);
      differences.all.push_back(std::move(each));
    }
    if (!found.all.empty()) break;
  }
  compare_animations_of(before.sheet, after.sheet, meanings, differences);

  for (const std::size_t side : {0, 1}) {
    for (const MarkupElement* each : documents[side]->elements) {
      if (each->name == "animateMotion")
        omissions[side].push_back({each->line, "the animateMotion, whose path is not followed"});
    }
    for (const Omission& each : omissions[side]) {
      // A use that names nothing draws nothing.
      if (each.has_stand_in || each.cause.starts_with("the use of")) continue;
      Difference& unknown =
          differences.all.emplace_back(Difference{"not compared", each.cause, {}, {}, {}, true});
      (side == 0 ? unknown.before : unknown.after).line = each.line;
    }
  }
}

}  // namespace plumbline
