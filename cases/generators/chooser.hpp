#pragma once

#include "cases/rules/catalogue.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// The random choices of the free-form generators. An id must mean the same query with every compiler, so no
/// expression may make two choices, except in a braced list, whose order is fixed.
class Chooser {
 public:
  explicit Chooser(Random& random) : random_(random) {}

  bool chance(int percent) { return between(0, 99) < percent; }
  int between(int least, int most) { return least + static_cast<int>(random_.below(most - least + 1)); }
  Decimal whole(int least, int most) { return Decimal::of(between(least, most)); }
  template <typename Value>
  Value one_of(std::initializer_list<Value> values) {
    return values.begin()[random_.below(values.size())];
  }

  /// Expands a template of grammar.hpp.
  std::string text(std::string_view pattern) { return case_grammar().expand(pattern, random_); }
  Decimal number(std::string_view pattern) { return *Decimal::parse(text(pattern)); }
  /// `range` is "free" for any value of the property, or "seen" for one that leaves a box in view.
  std::string value(std::string_view range, std::string_view property) {
    return text("<" + std::string(range) + "-" + std::string(property) + ">");
  }
  void declare(Declarations& style, int percent, std::string_view range, std::string_view property) {
    if (chance(percent)) style.emplace_back(property, value(range, property));
  }

  /// `transform` is the likeliest.
  Property property() {
    return chance(55) ? Property::transform : static_cast<Property>(between(1, property_count - 1));
  }

 private:
  Random& random_;
};

[[nodiscard]] Query free_form_value(Chooser& chooser);
[[nodiscard]] Query free_form_interpolation(Chooser& chooser);
[[nodiscard]] Query free_form_scene(Chooser& chooser);
[[nodiscard]] Query free_form_svg(Chooser& chooser);
[[nodiscard]] Query free_form_change(Chooser& chooser);

/// `range` is as for Chooser::value. A transition has only two ends, and no composition.
[[nodiscard]] Animation free_form_animation(Chooser& chooser, std::string_view range, Property property,
                                            bool is_transition);
[[nodiscard]] std::vector<SvgNode> free_form_shapes(Chooser& chooser);
/// Gives some box a past that differs in one thing more.
void add_free_form_change(Chooser& chooser, Scene& scene);

}  // namespace plumbline
