#include "harness/compare/survey.hpp"

#include "cases/documents/spelling.hpp"
#include "cases/results/result.hpp"
#include "harness/compare/token_likeness.hpp"

namespace plumbline {
namespace {

/// Calls `visit` with each token of the text.
void for_each_token(std::string_view text, const std::function<void(const Token&)>& visit) {
  for (Tokens tokens(text, Tokens::Syntax::style_sheet); !tokens.at_end();) visit(tokens.take());
}

bool has_font_metrics(std::string_view value) {
  static const std::set<std::string> units{"ex", "rex", "ch", "rch", "cap", "rcap", "ic", "ric", "lh", "rlh"};
  bool found = false;
  for_each_token(value, [&](const Token& each) {
    found = found || (each.kind == Token::Kind::dimension && units.contains(each.text));
  });
  return found;
}

/// Two lists with the same functions interpolate in the same way with any other. So do two values of `rotate`
/// with the same axis.
std::string functions_of(const Longhand& longhand) {
  std::string names;
  for (const std::string_view each : components_of(longhand.value)) {
    const Token token = first_token_of(each);
    if (token.kind <= Token::Kind::function) names += token.text + " ";
    if (token.kind == Token::Kind::number && longhand.name == "rotate") names += comparable(each) + " ";
  }
  return names;
}

bool is_paint_or_text(std::string_view value) {
  return std::ranges::all_of(components_of(value), [](std::string_view each) {
    const Token token = first_token_of(each);
    return token.kind == Token::Kind::string || token.kind == Token::Kind::url ||
           token.kind == Token::Kind::comma || token.text == "url" || token.text.ends_with("-gradient") ||
           is_any_color(each);
  });
}

void add_attributes(const Selector& selector, std::set<std::string>& names) {
  for (const CompoundSelector& compound : selector) {
    for (const SimpleSelector& part : compound.parts) {
      // A pseudo-class such as :checked has the name of the attribute that it follows.
      if (part.kind == SimpleSelector::Kind::attribute || part.kind == SimpleSelector::Kind::pseudo_class)
        names.insert(part.name);
      for (const Selector& each : part.selectors) add_attributes(each, names);
    }
  }
}

bool sets_matrix(const std::string& name) {
  return property_named(name) && has_matrix(*property_named(name));
}

}  // namespace

Survey::Survey(std::span<const Pair> pairs, std::span<const std::string> names) {
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    for (const std::size_t side : {0, 1}) {
      if (pairs[index][side] != nullptr) take_in(*pairs[index][side], side, names[index]);
    }
  }
  follow_variables();
  for (Names pending(lists.begin(), lists.end()); !pending.empty();) {
    const auto users = consumers.find(pending.back());
    pending.pop_back();
    if (users == consumers.end()) continue;
    for (const auto& [name, value] : users->second) {
      if (is_custom_property(name) && lists.insert(name).second) pending.push_back(name);
    }
  }
  for (const Pair& pair : pairs) {
    for (const Digest* digest : pair) {
      if (digest == nullptr) continue;
      for (const Assignment& each : digest->assignments) {
        if (!counts(each.longhand->name)) continue;
        layers.insert(each.reach->layer);
        add_attributes(*each.reach->selector, selected_attributes);
      }
    }
  }
}

void Survey::take_in(const Digest& digest, std::size_t side, const std::string& name) {
  used_variables_.insert(digest.used_variables.begin(), digest.used_variables.end());
  std::set<const Longhand*> seen;
  const auto take_in_names = [&](std::string_view text) {
    for (std::string& each : dashed_names_in(text)) counted_variables_.insert(std::move(each));
  };
  for (const Assignment& each : digest.assignments) {
    if (seen.insert(each.longhand).second) take_in(*each.longhand, *each.declaration, digest);
    if (sets_matrix(each.longhand->name)) movers[side].insert(each.reach->in_words());
    // A container query may ask for a custom property.
    for (const std::string& condition : each.reach->rule->conditions) {
      if (condition.starts_with("@container")) take_in_names(condition);
    }
  }
  for (const auto& [animation, rules] : digest.animations) {
    definers[side][animation].insert(name);
    for (const Keyframes& keyframes : rules) {
      layers.insert(keyframes.layer);
      for (const auto& [property, track] : keyframes.tracks) {
        if (sets_matrix(property)) movers[side].insert("@keyframes " + animation);
        if (!track.front().block->offset.is_zero() || track.back().block->offset != Decimal::of(1))
          leans_on_element.insert(property);
        for (const KeyframeValue& each : track) {
          if (seen.insert(each.longhand).second) take_in(*each.longhand, *each.declaration, digest);
          if (!each.composition.empty() || !each.block->range.empty()) leans_on_element.insert(property);
          take_in_names(each.easing);
        }
      }
    }
  }
  for (const auto& [variable, registration] : digest.sheet.registrations) {
    registered.insert(variable);
    if (!is_paint_or_text(registration.initial_value.value_or(""))) may_move_.insert(variable);
  }
}

void Survey::take_in(const Longhand& longhand, const CssDeclaration& declaration, const Digest& digest) {
  const std::string& name = longhand.name;
  const std::string& value = longhand.value;
  const bool is_variable = is_custom_property(name);
  const CountedProperty* counted = counted_property(name);
  for (const std::string& each : dashed_names_in(value)) {
    consumers[each].emplace(name, value);
    if (!is_variable && !sets_font_metrics(name)) counted_variables_.insert(each);
  }
  if (is_variable) {
    values_of_variables_.emplace(name, &value);
    if (!is_paint_or_text(value)) may_move_.insert(name);
    const std::vector<std::string_view> parts = components_of(value);
    if (parts.size() > 1 &&
        std::ranges::any_of(parts, [](std::string_view each) { return each == "," || Quantity::of(each); }))
      lists.insert(name);
  }
  if (counted != nullptr && !(longhand.is_certain && have_like_tokens(value, counted->initial, 9)))
    not_always_initial_.insert(name);
  if (sets_matrix(name))
    partners[name].try_emplace(functions_of(longhand), longhand.is_certain ? value : "none");
  has_font_metrics_ = has_font_metrics_ || (property_named(name) && has_font_metrics(value));
  may_preserve_3d = may_preserve_3d || (name == "transform-style" && comparable(value) != "flat");
  if (name.starts_with("transition-")) {
    const bool is_longhand = without_prefix(declaration.name) == name;
    has_lists_of_properties_ = has_lists_of_properties_ || (is_longhand && name == "transition-property");
    has_lists_of_timing_ = has_lists_of_timing_ || (is_longhand && name != "transition-property" &&
                                                    split_at_commas(value).size() > 1);
    has_counted_transitions =
        has_counted_transitions || (declaration.name != "all" && !longhand.counted_part.empty());
    if (name == "transition-property" && longhand.is_opaque) transitioned_.insert("all");
    if (name == "transition-duration" && is_longhand) transitioned_.insert("all");
    if (name == "transition-property" && declaration.name != "all")
      for_each_token(value, [&](const Token& each) { transitioned_.emplace(without_prefix(each.text)); });
  }
  if (is_variable || (name == "animation-name" && longhand.is_opaque)) {
    for_each_token(value, [&](const Token& each) {
      if (each.kind == Token::Kind::ident || each.kind == Token::Kind::string)
        pinned_names.insert(each.kind == Token::Kind::ident ? each.exact_name() : each.text);
    });
  } else if (name == "animation-name") {
    for (const std::string& each : animation_names_in(value)) {
      if (!digest.animations.contains(each)) pinned_names.insert(each);
    }
  }
}

/// A custom property that nothing here refers to may be meant for a sheet or a page that is not here.
void Survey::follow_variables() {
  std::ranges::set_difference(may_move_, used_variables_,
                              std::inserter(counted_variables_, counted_variables_.end()));
  std::vector<std::string> pending(counted_variables_.begin(), counted_variables_.end());
  while (!pending.empty()) {
    const std::string name = std::move(pending.back());
    pending.pop_back();
    for (auto [each, end] = values_of_variables_.equal_range(name); each != end; ++each) {
      has_font_metrics_ = has_font_metrics_ || has_font_metrics(*each->second);
      for (const std::string& other : dashed_names_in(*each->second)) {
        if (counted_variables_.insert(other).second) pending.push_back(other);
      }
    }
  }
}

bool Survey::counts(const std::string& property) const {
  if (is_custom_property(property)) return counted_variables_.contains(property);
  if (property.starts_with("animation-") || property.starts_with("transition-"))
    return not_always_initial_.contains(property) || counted_property(property) == nullptr;
  return has_font_metrics_ || !sets_font_metrics(property);
}

std::string Survey::value_of(const Longhand& longhand) const {
  if (!longhand.name.starts_with("transition-") || has_lists_of_timing_) return longhand.value;
  if (!has_lists_of_properties_ || longhand.name == "transition-property") return longhand.counted_part;
  return split_at_commas(longhand.value).size() > 1 ? longhand.counted_part + " of " + longhand.value
                                                    : longhand.value;
}

bool Survey::may_mix(const std::string& property) const {
  return leans_on_element.contains(property) || not_always_initial_.contains("animation-composition") ||
         transitioned_.contains(property) || transitioned_.contains("all");
}

}  // namespace plumbline
