#include "harness/compare/sheets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/documents/spelling.hpp"

namespace plumbline {
namespace {

/// An element has one type, one id and one value of each attribute, and is one pseudo-element or none.
bool may_match_one_element(const Selector& a, const Selector& b) {
  using Kind = SimpleSelector::Kind;
  const auto pseudo_elements = [](const Selector& selector) {
    std::string names;
    for (const SimpleSelector& part : selector.back().parts) {
      // Several prefixed names stand for the same part of a control.
      if (part.kind == Kind::pseudo_element)
        names += part.name.ends_with("placeholder") ? "placeholder"
                 : part.name.ends_with("-button") && part.name.find("file") != std::string::npos ? "file"
                                                                                                 : part.name;
    }
    return names;
  };
  for (const SimpleSelector& first : a.back().parts) {
    for (const SimpleSelector& second : b.back().parts) {
      if (first.kind != second.kind) continue;
      const bool is_plain = (first.name + second.name).find('|') == std::string::npos;
      if ((first.kind == Kind::type || first.kind == Kind::id) && is_plain && first.name != second.name)
        return false;
      if (first.kind == Kind::attribute && first.name == second.name && first.argument.starts_with('=') &&
          second.argument.starts_with('=') && tidied(first.argument) != tidied(second.argument))
        return false;
    }
  }
  return pseudo_elements(a) == pseudo_elements(b);
}

class OrderComparer {
 public:
  OrderComparer(const ValueComparer& values, Differences& differences, std::size_t assignments)
      : values_(values), differences_(differences), steps_left_(1'000'000 + 200 * assignments) {}

  /// These all have one rank and can set `property`, and are in the order of the first sheet.
  void compare(const std::string& property, const std::vector<Counterparts>& rivals) {
    // Neighbours with one value may change places freely, so they share a place.
    std::vector<Counterparts> reordered = rivals;
    std::ranges::sort(reordered, {}, [](const Counterparts& each) { return each[1]; });
    std::unordered_map<const Assignment*, std::size_t> places;
    for (std::size_t index = 0; index < reordered.size(); ++index) {
      const bool goes_on = index > 0 && have_one_value(*reordered[index - 1][1], *reordered[index][1]);
      places.emplace(reordered[index][1], goes_on ? places.at(reordered[index - 1][1]) : index);
    }
    std::multimap<std::size_t, Counterparts> earlier;
    for (const Counterparts& each : rivals) {
      const std::size_t place = places.at(each[1]);
      for (auto other = earlier.upper_bound(place); other != earlier.end() && steps_left_ > 0; ++other) {
        if (--steps_left_ == 0)
          add(each, each, "so many rules have changed places that their order was not followed further",
              true);
        if (!are_rivals(property, other->second, each)) continue;
        add(other->second, each,
            fmt::format(
                "it came after {} and now comes before it, so an element that matches both gets another {}",
                other->second[0]->reach->in_words(), each[0]->longhand->name),
            counted_property(property) == nullptr || !counted_property(property)->moves);
        break;
      }
      earlier.emplace(place, each);
    }
  }

 private:
  [[nodiscard]] bool have_one_value(const Assignment& a, const Assignment& b) const {
    return a.longhand->name == b.longhand->name && values_.are_spelt_alike(*a.longhand, *b.longhand);
  }

  [[nodiscard]] bool are_rivals(const std::string& property, const Counterparts& a,
                                const Counterparts& b) const {
    return (a[0]->longhand->name == property || b[0]->longhand->name == property) &&
           may_match_one_element(*a[0]->reach->selector, *b[0]->reach->selector) &&
           !have_one_value(*a[1], *b[1]) && !have_one_value(*a[0], *b[0]);
  }

  void add(const Counterparts& earlier, const Counterparts& later, std::string cause, bool is_unchecked) {
    if (!reported_.emplace(earlier[0]->declaration, later[0]->declaration).second) return;
    differences_.all.push_back({later[0]->reach->in_words(),
                                std::move(cause),
                                later[0]->side(),
                                earlier[1]->side(),
                                {},
                                is_unchecked,
                                Difference::About::other_rules});
  }

  const ValueComparer& values_;
  Differences& differences_;
  std::size_t steps_left_;
  std::set<std::pair<const CssDeclaration*, const CssDeclaration*>> reported_;
};

}  // namespace

void compare_order(std::vector<Counterparts> counterparts, const ValueComparer& values,
                   Differences& differences) {
  std::ranges::sort(counterparts);
  std::map<std::pair<std::string, std::string>, std::vector<Counterparts>> groups;
  for (const Counterparts& each : counterparts) {
    const std::string& name = each[0]->longhand->name;
    const std::string rank = each[0]->rank();
    groups[{name, rank}].push_back(each);
    const CountedProperty* counted = counted_property(name);
    const bool is_reset_by_all = counted == nullptr && name != "all" && !is_custom_property(name);
    for (const std::string& other :
         counted != nullptr ? counted->may_be : std::vector<std::string>(is_reset_by_all ? 1 : 0, "all"))
      groups[{other, rank}].push_back(each);
  }
  OrderComparer comparer(values, differences, counterparts.size());
  for (const auto& [key, rivals] : groups) {
    if (!std::ranges::is_sorted(rivals, {}, [](const Counterparts& each) { return each[1]; }))
      comparer.compare(key.first, rivals);
  }
}

void compare_layers(const Survey::Pair& digests, const Survey& survey, Differences& differences) {
  std::array<std::vector<std::string>, 2> orders;
  for (const std::size_t side : {0, 1}) {
    std::ranges::copy_if(digests[side]->sheet.layer_names, std::back_inserter(orders[side]),
                         [&](const std::string& name) {
                           const auto inner = survey.layers.lower_bound(name + ".");
                           return survey.layers.contains(name) ||
                                  (inner != survey.layers.end() && inner->starts_with(name + "."));
                         });
    // Only layers with the same parent are ordered by where they first appear.
    std::ranges::stable_sort(orders[side], {},
                             [](const std::string& name) { return name.substr(0, name.rfind('.') + 1); });
  }
  if (orders[0] != orders[1])
    differences.all.push_back({"@layer",
                               "the layers are others, or have another order",
                               {1, fmt::format("{}", fmt::join(orders[0], ", "))},
                               {1, fmt::format("{}", fmt::join(orders[1], ", "))},
                               {},
                               true,
                               Difference::About::other_rules});
}

}  // namespace plumbline
