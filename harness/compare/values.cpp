#include "harness/compare/values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cases/documents/spelling.hpp"
#include "cases/documents/tracks.hpp"
#include "cases/io/pattern.hpp"
#include "harness/compare/token_likeness.hpp"
#include "harness/compare/unknowns.hpp"
#include "oracle/css/functions.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

Difference not_checked(std::string cause) { return {.cause = std::move(cause), .is_unchecked = true}; }

/// Returns a zero or a percentage in one form, where the argument's letter in `TransformFunction` allows it.
std::string plain_argument(std::string_view argument, char letter) {
  const std::vector<std::string_view> components = components_of(argument);
  if (components.size() != 1) return std::string(argument);
  const bool is_percentage = components.front().ends_with('%');
  const auto quantity = Quantity::of(components.front());
  if (is_percentage && letter == 's')
    return fmt::format("calc({} / 100)", components.front().substr(0, components.front().size() - 1));
  const bool is_zero =
      quantity && quantity->size == 0 && !components.front().ends_with(')') &&
      ((quantity->dimension == Dimension::angle && letter == 'a') ||
       (quantity->dimension == Dimension::length && (letter == 't' || (letter == 'l' && !is_percentage))));
  return std::string(is_zero ? "0" : argument);
}

/// Writes each function of a list as its primitive, with all its arguments (CSS Transforms 2, §12.3).
/// Whether any is a 3D function is kept if that `gives_a_plane`.
std::string as_primitives(std::string_view list, bool gives_a_plane) {
  std::string text;
  bool is_3d = false;
  for (const std::string_view component : components_of(list)) {
    const Token token = first_token_of(component);
    const TransformFunction* function =
        token.kind == Token::Kind::function ? transform_function_named(token.text) : nullptr;
    const std::vector<std::string_view> given =
        function != nullptr ? split_at_commas(inside_of(component)) : decltype(given){};
    if (function == nullptr || given.size() < function->least_arguments ||
        given.size() > function->arguments.size()) {
      text.append(component).append(" ");
      continue;
    }
    is_3d = is_3d || function->is_3d;
    std::vector<std::string> all;
    all.reserve(given.size());
    for (const std::string_view each : given)
      all.push_back(plain_argument(each, function->arguments[all.size()]));
    const Primitive primitive = function->primitive;
    if (primitive == Primitive::translate || primitive == Primitive::scale) {
      if (function->name == "scale" && all.size() == 1) all.push_back(all.front());
      all.insert(all.begin(), function->first_parameter, primitive == Primitive::scale ? "1" : "0");
      all.resize(3, primitive == Primitive::scale ? "1" : "0");
    } else if (primitive == Primitive::rotate && all.size() == 1) {
      all.insert(all.begin(), 3, "0");
      all[function->first_parameter] = "1";
    } else if (primitive == Primitive::skew) {
      all.resize(2, "0");
    }
    text += fmt::format("primitive{}({}) ", static_cast<int>(primitive), fmt::join(all, ","));
  }
  return text + (is_3d && gives_a_plane ? "3d" : "");
}

/// Says whether a value that is certain to be valid flattens the children of an element.
bool groups(const Longhand& longhand) {
  const Token token = first_token_of(longhand.value);
  if (token.kind != Token::Kind::number && token.kind != Token::Kind::percentage)
    return comparable(longhand.value) != counted_property(longhand.name)->initial;
  return std::stod(comparable(longhand.value)) < (token.kind == Token::Kind::number ? 1 : 100);
}

/// Leaves out of a value that groups whatever cannot make it invalid: an amount of opacity, an address, and
/// the amount of a filter.
std::string without_amounts(std::string_view value) {
  static const Pattern amount(
      R"re((blur\( )(0|[\d.]+(px|r?em)) |((brightness|contrast|grayscale|invert|opacity|saturate|sepia)\( )[\d.]+%? )re");
  constexpr std::size_t longest_filter = 100;
  std::string text;
  for (const std::string_view each : components_of(value)) {
    const Token token = first_token_of(each);
    if (token.kind == Token::Kind::url || token.text == "url" || Quantity::of(each)) continue;
    text += each.size() < longest_filter ? amount.replaced_in(comparable(each), "$1$4") : std::string(each);
  }
  return text;
}

/// A minifier that respells such a colour has renamed the animation.
bool names_animation_by_color(const Survey& survey, const Longhand& longhand) {
  return std::ranges::any_of(components_of(longhand.value), [&](std::string_view each) {
    return survey.definers[0].contains(std::string(each)) && is_any_color(each);
  });
}

/// Returns the first difference that `compare` finds with some sample of the unknowns, or else what leaves
/// them in doubt.
std::optional<Difference> with_any_sample(
    const Survey& survey, const Declarations& declarations,
    const std::function<std::optional<Difference>(const Sample&)>& compare) {
  try {
    const Samples samples = samples_for(declarations);
    std::optional<Difference> doubt;
    if (!samples.doubt.empty())
      doubt = not_checked("the values are written differently, and " + samples.doubt);
    for (const auto& [property, value] : declarations) {
      for (const std::string& name : variables_in(value)) {
        if (survey.lists.contains(name))
          doubt = not_checked(
              fmt::format("the values are written differently, and {} may stand for several", name));
      }
    }
    for (const Sample& sample : samples.all) {
      auto difference = compare(sample);
      if (difference) difference->cause += sample.in_words();
      if (difference && !difference->is_unchecked) return difference;
      if (!doubt) doubt = std::move(difference);
    }
    return doubt;
  } catch (const QueryError& error) {
    return not_checked(
        fmt::format("the values are written differently, and cannot be worked out: {}", error.what()));
  }
}

}  // namespace

void keep_larger(std::optional<Difference>& kept, std::optional<Difference> other) {
  const auto rank = [](const Difference& each) { return std::pair(!each.is_unchecked, each.distance); };
  if (other && (!kept || rank(*other) > rank(*kept))) kept = std::move(other);
}

bool ValueComparer::are_spelt_alike(std::string_view before, std::string_view after) const {
  return have_like_tokens(before, after, digits_);
}

bool ValueComparer::are_spelt_alike(const Longhand& before, const Longhand& after) const {
  const std::string& name = before.name;
  const std::array values{survey.value_of(before), survey.value_of(after)};
  if (before.is_certain != after.is_certain) return false;
  if (values[0] == values[1]) return true;
  if (is_custom_property(name) && names_animation_by_color(survey, before))
    return verbatim(values[0]) == verbatim(values[1]);
  const CountedProperty* counted = counted_property(name);
  const bool is_strict =
      is_custom_property(name) || property_named(name) || (counted != nullptr && counted->moves);
  if (have_like_tokens(values[0], values[1], digits_,
                       is_strict ? BareZero::is_a_number : BareZero::is_any_length))
    return true;
  if (name == "transform") {
    const auto is_list = [&](const std::string& each) { return survey.lists.contains(each); };
    return std::ranges::none_of(variables_in(values[0]), is_list) &&
           have_like_tokens(as_primitives(values[0], survey.may_preserve_3d),
                            as_primitives(values[1], survey.may_preserve_3d), digits_,
                            before.is_certain ? BareZero::is_a_number : BareZero::is_any_length);
  }
  if (counted == nullptr || !counted->only_groups || !before.is_certain) return false;
  const bool is_plain = !before.is_opaque && !after.is_opaque;
  if (is_plain && groups(before) != groups(after)) return false;
  // Which arguments a function takes is not checked, and that matters where there is something to flatten.
  return !survey.may_preserve_3d ||
         (is_plain && have_like_tokens(without_amounts(values[0]), without_amounts(values[1]), digits_));
}

std::optional<Difference> ValueComparer::at_rest(const std::array<Declarations, 2>& styles) const {
  if (!asks_oracle_) return std::nullopt;
  Declarations both = styles[0];
  both.insert(both.end(), styles[1].begin(), styles[1].end());
  return with_any_sample(survey, both, [&](const Sample& sample) -> std::optional<Difference> {
    std::array<Query, 2> elements;
    for (const std::size_t side : {0, 1}) {
      elements[side] = {.op = Op::element, .box = sample.box};
      for (const auto& [name, value] : styles[side])
        elements[side].style.emplace_back(name, sample.applied_to(require_property(name), value));
    }
    if (auto difference = meanings_.difference_between(elements[0], elements[1])) return difference;
    // These take effect together with other rules, so they count even where this one has no transform.
    for (const auto& [name, written] : styles[0]) {
      const Property property = require_property(name);
      const auto computed = [&, &name = name](std::size_t side) {
        return Query{Op::compute, property, *find_declaration(elements[side].style, name), sample.box};
      };
      if (auto difference =
              has_matrix(property) ? std::nullopt : meanings_.difference_between(computed(0), computed(1)))
        return difference;
    }
    const std::string change =
        survey.may_preserve_3d ? change_of_side_effects(elements[0].style, elements[1].style, true) : "";
    return change.empty() ? std::nullopt
                          : std::optional(Difference{.cause = change + ", which matters if it is in one",
                                                     .is_unchecked = true});
  });
}

std::optional<Difference> ValueComparer::in_motion(Property property,
                                                   const std::array<Animation, 2>& animations,
                                                   const std::array<double, 2>& span) const {
  if (!asks_oracle_) return std::nullopt;
  const auto values_of = [](Animation& each) {
    return std::array{&each.from.value, &each.to.value, &each.underlying};
  };
  Declarations declarations;
  for (Animation animation : animations) {
    for (const auto* value : values_of(animation)) {
      if (*value) declarations.emplace_back(name_of(property), **value);
    }
  }
  return with_any_sample(survey, declarations, [&](const Sample& sample) {
    std::array<Query, 2> queries;
    for (const std::size_t side : {0, 1}) {
      queries[side] = {
          .op = Op::interpolate, .property = property, .box = sample.box, .animation = animations[side]};
      for (auto* value : values_of(queries[side].animation)) {
        if (*value) *value = sample.applied_to(property, **value);
      }
    }
    std::optional<Difference> largest;
    // No whole number of turns that anyone writes comes back to the start at all three.
    for (const double share : {0.5, 0.137, 0.863}) {
      for (Query& query : queries) query.animation.progress = to_decimal(share);
      auto difference = meanings_.difference_between(queries[0], queries[1]);
      if (difference)
        difference->cause =
            fmt::format("at {:.4g}%, {}", 100 * std::lerp(span[0], span[1], share), difference->cause);
      keep_larger(largest, std::move(difference));
    }
    return largest;
  });
}

std::optional<Difference> ValueComparer::with_any_partner(
    const std::string& property,
    const std::function<std::optional<Difference>(const std::string&)>& compare) const {
  constexpr std::size_t most_partners = 64;
  std::optional<Difference> doubt = compare(counted_property(property)->initial);
  const auto found = survey.partners.find(property);
  if (doubt || found == survey.partners.end() || !asks_oracle_) return doubt;
  if (found->second.size() > most_partners)
    return not_checked(fmt::format(
        "the values are written differently, and could meet more than {} kinds of list", most_partners));
  for (const auto& [functions, partner] : found->second) {
    // Where a partner has a variable, the lists that it may stand for are among the others.
    const bool is_value = !Longhand{property, partner}.is_wide_keyword() && !functions.starts_with("var ");
    keep_larger(doubt, is_value ? compare(partner) : std::nullopt);
    if (doubt && !doubt->is_unchecked) break;
  }
  return doubt;
}

std::optional<Difference> ValueComparer::of_transforms(const Longhand& before, const Longhand& after) const {
  const std::string& name = before.name;
  if (before.is_wide_keyword() || after.is_wide_keyword())
    return not_checked(fmt::format("with {}, its {} comes from another rule or element",
                                   before.is_wide_keyword() ? before.value : after.value, name));
  if (auto difference = at_rest({{{{name, before.value}}, {{name, after.value}}}})) return difference;
  if (before.is_certain != after.is_certain)
    return not_checked("only one of the two is taken by every engine");
  const Property property = require_property(name);
  if (!has_matrix(property) || !survey.may_mix(name)) return std::nullopt;
  return with_any_partner(name, [&](const std::string& partner) {
    auto difference = in_motion(property, {{{{partner}, {before.value}}, {{partner}, {after.value}}}});
    if (difference)
      difference->cause =
          fmt::format("in a transition or an animation from {:.80}, {}", tidied(partner), difference->cause);
    return difference;
  });
}

/// A custom property means nothing alone, so two values are put into each declaration that refers to it.
std::optional<Difference> ValueComparer::of_variables(const Longhand& before, const Longhand& after,
                                                      int depth) const {
  constexpr std::size_t most_consumers = 32;
  constexpr int deepest = 2;
  const std::string& name = before.name;
  const auto found = survey.consumers.find(name);
  std::optional<Difference> result;
  if (found == survey.consumers.end())
    return not_checked(name + " has another value, and may be used elsewhere");
  const bool is_plain = !survey.registered.contains(name) && !names_animation_by_color(survey, before) &&
                        before.is_certain && after.is_certain && !before.is_wide_keyword() &&
                        !after.is_wide_keyword();
  if (!is_plain || found->second.size() > most_consumers || depth > deepest)
    result = not_checked(fmt::format("{} was {:.60} and is {:.60}, and not all that it does was worked out",
                                     name, before.value, after.value));
  std::size_t tried = 0;
  for (const auto& [property, value] : found->second) {
    if (!survey.counts(property) || ++tried > most_consumers || depth > deepest) continue;
    std::array<Longhand, 2> used;
    for (const std::size_t side : {0, 1})
      used[side] = {property, with_variable(value, name, (side == 0 ? before : after).value), true, true};
    for (Longhand& each : used) each.counted_part = each.value;
    // A name may be mentioned outside var(), as in a transition.
    auto difference = variables_in(value).empty() ? not_checked("its value is another")
                                                  : of_any(used[0], used[1], depth + 1);
    if (difference)
      difference->cause =
          fmt::format("with {} in {}: {:.60}, {}", name, property, tidied(value), difference->cause);
    keep_larger(result, std::move(difference));
    if (result && !result->is_unchecked) break;
  }
  return tried > 0 ? result : not_checked(name + " has another value");
}

std::optional<Difference> ValueComparer::of_any(const Longhand& before, const Longhand& after,
                                                int depth) const {
  const std::string& name = before.name;
  if (are_spelt_alike(before, after)) return std::nullopt;
  if (property_named(name)) return of_transforms(before, after);
  if (is_custom_property(name)) return of_variables(before, after, depth);
  const CountedProperty* counted = counted_property(name);
  if (counted != nullptr && before.is_certain != after.is_certain)
    return not_checked(fmt::format("the {} value may be invalid, or known to one engine alone",
                                   before.is_certain ? "new" : "old"));
  if (before.is_opaque || after.is_opaque)
    return not_checked("the values are written differently, and cannot be worked out");
  const bool moves =
      counted != nullptr && counted->moves && before.is_certain && before.counted_part != after.counted_part;
  const auto shown = [&](const Longhand& each) {
    return survey.value_of(each).empty() ? "none" : verbatim(survey.value_of(each));
  };
  return Difference{.cause = fmt::format("its {} was {:.60} and is {:.60}{}", name, shown(before),
                                         shown(after), moves ? "" : ", which can bear on a transform"),
                    .is_unchecked = !moves};
}

std::optional<Difference> ValueComparer::in_rule(const Longhand& before, const Longhand& after) {
  const auto [known, is_new] = known_.try_emplace({&before, &after});
  if (is_new) known->second = of_any(before, after, 0);
  return known->second;
}

}  // namespace plumbline
