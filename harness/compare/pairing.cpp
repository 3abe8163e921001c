#include "harness/compare/pairing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/compare/token_likeness.hpp"

namespace plumbline {
namespace {

using Role = Outline::Role;
using OutlineList = std::vector<const Outline*>;

/// The tolerance is the first one's, so that nothing in a rewritten file can widen it.
bool lie_alike(const Outline& before, const Outline& after) {
  const auto is_near = [&](double a, double b) { return std::abs(a - b) <= before.tolerance; };
  return before.role == after.role && std::ranges::equal(before.bounds, after.bounds, is_near) &&
         distance_between(before, after, before.tolerance) <= before.tolerance;
}

Difference::Side side_of(const Outline& outline) {
  const auto& [left, top, right, bottom] = outline.bounds;
  const std::string stroke =
      outline.role == Role::stroke ? fmt::format(", {:.4g} px wide", 2 * std::ranges::max(outline.pen)) : "";
  return {outline.line,
          fmt::format("{}{}{:.60} from ({:.6g}, {:.6g}) to ({:.6g}, {:.6g}){}, under matrix({:.6g})",
                      outline.element->name, outline.paint.empty() ? "" : " ", outline.paint, left, top,
                      right, bottom, stroke, fmt::join(outline.matrix, " "))};
}

std::string subject_of(const Outline& outline) {
  const MarkupElement& element = *outline.element;
  return fmt::format("the {}{}{}{}",
                     outline.role == Role::stroke     ? "stroke of the "
                     : outline.role == Role::viewport ? "viewport that clips the content of the "
                                                      : "",
                     element.name, element.find("id") != nullptr ? " #" : "", element.attribute("id"));
}

/// Quotes the attributes or declarations that only one of two texts has.
std::string change_in_words(const std::string& before, const std::string& after) {
  std::array<std::set<std::string>, 2> items;
  for (const std::size_t side : {0, 1}) {
    const std::string& text = side == 0 ? before : after;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 2) {
      end = std::min({text.find("\" ", start), text.find("; ", start), text.size()});
      items[side].insert(text.substr(start, end + 1 - start));
    }
  }
  const auto only_in = [&](std::size_t side) {
    std::vector<std::string> own;
    std::ranges::set_difference(items[side], items[1 - side], std::back_inserter(own));
    return own.empty() ? "nothing more" : fmt::format("{:.150}", fmt::format("{}", fmt::join(own, " ")));
  };
  return fmt::format("had {} where it has {}", only_in(0), only_in(1));
}

class OutlinePairing {
 public:
  explicit OutlinePairing(int digits) : digits_(digits) {}

  void compare(std::span<const Outline> before, std::span<const Outline> after, Differences& differences) {
    std::map<std::pair<const MarkupElement*, long>, std::size_t> reported;
    // Each element is named once, with its largest difference.
    const auto add = [&](const Outline& outline, Difference difference) {
      difference.subject = subject_of(outline);
      const auto [known, is_new] =
          reported.try_emplace({outline.element, outline.line}, differences.all.size());
      if (is_new) differences.all.emplace_back();
      if (is_new || difference.distance > differences.all[known->second].distance)
        differences.all[known->second] = std::move(difference);
    };
    std::array<OutlineList, 2> left = align(before, after, [&](const Outline& a, const Outline& b) {
      auto difference = difference_in_facts(a, b);
      difference ? add(a, std::move(*difference)) : static_cast<void>(++differences.alike);
    });
    for (OutlineList& each : left)
      std::erase_if(each, [](const Outline* outline) { return shows_nothing(*outline); });
    // What is left is paired in order: first where the paint is the same, since it tells shapes apart.
    for (const bool by_paint : {true, false}) {
      std::map<std::pair<Role, std::string>, std::deque<const Outline**>> partners;
      for (const Outline*& each : left[1])
        partners[{each->role, by_paint ? each->paint : ""}].push_back(&each);
      for (const Outline*& each : left[0]) {
        auto& waiting = partners[{each->role, by_paint ? each->paint : ""}];
        if (waiting.empty()) continue;
        add(*each, difference_between(*each, **waiting.front()));
        each = *waiting.front() = nullptr;
        waiting.pop_front();
      }
      for (OutlineList& each : left) std::erase(each, nullptr);
    }
    const Difference lacking{.cause = "the other file has nothing in its place",
                             .is_unchecked = true,
                             .about = Difference::About::value};
    for (const std::size_t side : {0, 1}) {
      for (const Outline* each : left[side]) {
        Difference difference = lacking;
        (side == 0 ? difference.before : difference.after) = side_of(*each);
        add(*each, std::move(difference));
      }
    }
  }

 private:
  /// A minifier keeps the order of painting. After a mismatch, this looks for the nearest pair that lies
  /// alike with one paint. It calls `on_pair` for each, and returns the outlines that are left.
  static std::array<OutlineList, 2> align(
      std::span<const Outline> before, std::span<const Outline> after,
      const std::function<void(const Outline&, const Outline&)>& on_pair) {
    constexpr std::size_t farthest_skip = 64;
    const std::array sides{before, after};
    std::array<OutlineList, 2> left;
    std::array<std::size_t, 2> next{};
    while (next[0] < before.size() || next[1] < after.size()) {
      std::optional<std::array<std::size_t, 2>> pair;
      for (std::size_t skip = 0; skip <= farthest_skip && !pair; ++skip) {
        for (std::size_t here = 0; here <= skip && !pair; ++here) {
          const std::array each{next[0] + here, next[1] + skip - here};
          if (each[0] < before.size() && each[1] < after.size() &&
              before[each[0]].paint == after[each[1]].paint && lie_alike(before[each[0]], after[each[1]]))
            pair = each;
        }
      }
      for (const std::size_t side : {0, 1}) {
        const std::size_t end =
            pair ? (*pair)[side] : std::min(next[side] + farthest_skip / 2, sides[side].size());
        for (; next[side] < end; ++next[side]) left[side].push_back(&sides[side][next[side]]);
      }
      if (pair) on_pair(before[next[0]++], after[next[1]++]);
    }
    return left;
  }

  static Difference difference_between(const Outline& before, const Outline& after) {
    if (!lie_alike(before, after))
      return {{},
              "it lies elsewhere on the canvas",
              side_of(before),
              side_of(after),
              distance_between(before, after, 0),
              false,
              Difference::About::value};
    return {{},
            before.paint == after.paint
                ? "it is painted at another place in the order"
                : fmt::format("its paint was {:.100} and is {:.100}, so it may be another shape",
                              before.paint, after.paint),
            side_of(before),
            side_of(after),
            {},
            true};
  }

  std::optional<Difference> difference_in_facts(const Outline& before, const Outline& after) {
    if (shows_nothing(before) && shows_nothing(after)) return std::nullopt;
    if (!run_alike(before, after))
      return Difference{{},
                        "it runs another way, which moves its holes or its dashes",
                        side_of(before),
                        side_of(after),
                        {},
                        true};
    const auto side_of_fact = [](const Fact& fact) { return Difference::Side{fact.line, fact.text}; };
    const auto [first, second] =
        std::ranges::mismatch(before.facts, after.facts, {}, &Fact::what, &Fact::what);
    if (first != before.facts.end() || second != after.facts.end()) {
      const bool is_lost = second == after.facts.end() ||
                           (first != before.facts.end() &&
                            (before.facts.size() > after.facts.size() || (*first)->what < (*second)->what));
      const Fact& fact = is_lost ? **first : **second;
      return Difference{{},
                        fmt::format("it has {} its {}", is_lost ? "lost" : "gained", fact.what),
                        is_lost ? side_of_fact(fact) : side_of(before),
                        is_lost ? side_of(after) : side_of_fact(fact),
                        {},
                        true};
    }
    for (std::size_t index = 0; index < before.facts.size(); ++index) {
      const Fact& a = *before.facts[index];
      const Fact& b = *after.facts[index];
      if (!known_.contains({&a, &b})) {
        auto difference = difference_between(a, b, before.tolerance);
        if (difference && difference->before.line == 0) difference->before = side_of_fact(a);
        if (difference && difference->after.line == 0) difference->after = side_of_fact(b);
        known_.emplace(std::pair(&a, &b), std::move(difference));
      }
      if (const auto& difference = known_.at({&a, &b})) return difference;
    }
    return std::nullopt;
  }

  std::optional<Difference> difference_between(const Fact& before, const Fact& after, double tolerance) {
    if (before.tolerance
            ? !have_like_numbers(before.text, after.text, *before.tolerance)
            : !have_like_tokens(before.text, after.text, std::max(digits_, digits_of_minified_css)))
      return Difference{
          .cause = fmt::format("its {} {}", before.what, change_in_words(before.text, after.text)),
          .is_unchecked = true};
    const auto are_one_space = [&](const PlaneMatrix& a, const PlaneMatrix& b) {
      const double size = std::hypot(std::hypot(a[0], a[1]), std::hypot(a[2], a[3]));
      return std::hypot(std::hypot(a[0] - b[0], a[1] - b[1]), std::hypot(a[2] - b[2], a[3] - b[3])) <=
                 2 * std::pow(10.0, -digits_) * size &&
             std::hypot(a[4] - b[4], a[5] - b[5]) <= tolerance;
    };
    if (const auto [a, b] = std::ranges::mismatch(before.spaces, after.spaces, are_one_space);
        a != before.spaces.end() && b != after.spaces.end())
      return Difference{
          .cause = fmt::format(
              "its {} acts in other coordinates: under matrix({:.6g}), and no longer matrix({:.6g})",
              before.what, fmt::join(*b, " "), fmt::join(*a, " ")),
          .is_unchecked = true};
    Differences inner;
    compare(before.outlines, after.outlines, inner);
    if (inner.all.empty()) return std::nullopt;
    Difference difference = std::move(inner.all.front());
    difference.cause = fmt::format("in its {}, {}: {}", before.what, difference.subject, difference.cause);
    return difference;
  }

  int digits_;
  /// Many outlines share a fact.
  std::map<std::pair<const Fact*, const Fact*>, std::optional<Difference>> known_;
};

}  // namespace

void compare_outlines(std::span<const Outline> before, std::span<const Outline> after, int digits,
                      Differences& differences) {
  OutlinePairing(digits).compare(before, after, differences);
}

}  // namespace plumbline
