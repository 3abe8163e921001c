#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/features/editor.hpp"
#include "cases/features/spellings.hpp"
#include "oracle/element/other_properties.hpp"

// These are the features inside CSS text and SVG attributes.
namespace plumbline {
namespace {

using Kind = Feature::Kind;

bool is_numeric(const Token& token) {
  return token.kind == Token::Kind::number || token.kind == Token::Kind::percentage ||
         token.kind == Token::Kind::dimension;
}

bool is_math_function(std::string_view name) {
  return name == "calc" || std::ranges::count(math_functions(), name, &MathFunction::name) > 0;
}

/// The first number in a math function stands in for the whole. One with a unit is likelier to have its type.
std::string first_number_in(std::string_view source) {
  std::string bare = "0";
  for (Tokens tokens(source); !tokens.at_end();) {
    const Token token = tokens.take();
    if (is_numeric(token) && token.kind != Token::Kind::number) return std::string(token.source);
    if (is_numeric(token) && bare == "0") bare = token.source;
  }
  return bare;
}

/// About the same value, in px, in degrees or as a plain number.
std::string in_plain_unit(const Token& token, bool is_scale) {
  const Unit* unit = unit_named(token.text);
  double value = token.number.to_double();
  if (unit == nullptr) return is_scale ? fmt::format("{:.6g}", value / 100) : fmt::format("{:.6g}px", value);
  using enum Unit::Basis;
  if (unit->is_absolute()) {
    value *= unit->numerator / (unit->denominator * (unit->basis == radian ? M_PI : 1));
  } else {
    // These are the default font size, and about a hundredth of the default viewport.
    value *= unit->basis == font || unit->basis == root_font ? 16 : 7;
  }
  return fmt::format("{:.6g}{}", value, canonical_unit(unit->dimension).name);
}

/// `function` is the one that the number is in, or else its property.
Role role_of(const Token& token, std::string_view function, bool is_attribute) {
  const bool is_bare = token.kind == Token::Kind::number;
  const bool turns = function.starts_with("rotate") || function.starts_with("skew");
  if (token.text == "deg" || (is_attribute && is_bare && turns)) return Role::angle;
  if (is_bare && (function.starts_with("matrix") || function == "rotate3d" || function == "rotate"))
    return Role::entry;
  if (is_bare && function.starts_with("scale")) return Role::factor;
  if (is_bare && function == "opacity") return Role::fraction;
  if (function == "perspective") return Role::depth;
  const bool is_length = token.text == "px" || token.kind == Token::Kind::percentage ||
                         (is_bare && function.starts_with("translate"));
  return is_length ? Role::length : Role::other;
}

/// These are stretches of one text, each with what is to take its place.
class Replacements {
 public:
  /// One that overlaps an earlier one is left out.
  void add(std::string_view stretch, std::string text) {
    if (all_.empty() || stretch.data() >= all_.back().first.data() + all_.back().first.size())
      all_.emplace_back(stretch, std::move(text));
  }

  void apply_to(std::string& value, std::string_view emptied) const {
    if (all_.empty()) return;
    std::string result;
    const char* copied = value.data();
    for (const auto& [stretch, text] : all_) {
      result.append(copied, stretch.data()).append(text);
      copied = stretch.data() + stretch.size();
    }
    result.append(copied, value.c_str() + value.size());
    result.erase(std::min(result.find_last_not_of(' ') + 1, result.size()));
    value = result.empty() ? std::string(emptied) : result;
  }

 private:
  std::vector<std::pair<std::string_view, std::string>> all_;
};

}  // namespace

std::optional<std::string> Editor::edited_function(const TransformFunction& function, std::string_view whole,
                                                   bool is_attribute) const {
  std::optional<std::string> chosen;
  if (drops(Kind::function, function.name)) chosen = substitution_ ? substitution_(whole) : "";
  for (const char* family : {"transform", "3d", "3d-rotation"}) {
    if (is_in_family(function.name, family) && drops(Kind::family, family)) chosen = "";
  }
  for (std::string& spelling :
       is_attribute ? std::vector<std::string>() : along_each_axis(function.name, whole)) {
    if (drops(Kind::spelling, "axis") && !chosen) chosen = std::move(spelling);
  }
  const std::string_view stem = function.name.substr(0, function.name.size() - 1);
  for (const char* axis : {"X", "Y", "Z"}) {
    const std::string sibling = fmt::format("{}{}", stem, axis);
    if (sibling != function.name && transform_function_named(sibling) != nullptr &&
        drops(Kind::stand_in, axis) && !chosen)
      chosen = fmt::format("{}{}", sibling, whole.substr(whole.find('(')));
  }
  for (const std::string_view stand_in : stand_ins(is_attribute)) {
    if (drops(Kind::stand_in, stand_in) && !chosen) chosen = stand_in;
  }
  return chosen;
}

void Editor::edit_value(std::string& value, std::string_view property, std::string_view emptied) const {
  const bool is_attribute = emptied.empty();
  if (substitution_ && property == "transform" && !is_attribute && chooses_(whole_list))
    value = substitution_(value);
  bool loses_family = false;
  for (const char* family : families_of_property(property, value))
    loses_family = drops(Kind::family, family) || loses_family;
  Replacements replacements;
  std::string_view function = property;
  for (Tokens tokens(value); !tokens.at_end(); tokens.take()) {
    const Token& token = tokens.peek();
    if (token.kind == Token::Kind::function) {
      Tokens rest = tokens;
      const std::string_view whole = rest.take_component();
      if (const TransformFunction* known = transform_function_named(token.text)) {
        function = known->name;
        rest.skip(Token::Kind::comma);
        // A function that goes takes its separator along.
        if (const auto text = edited_function(*known, whole, is_attribute))
          replacements.add(text->empty() ? std::string_view(whole.data(), rest.peek().source.data()) : whole,
                           *text);
      } else if (is_math_function(token.text)) {
        if (drops(Kind::math_function, token.text))
          replacements.add(whole, substitution_ ? substitution_(whole) : first_number_in(whole));
        if (drops(Kind::stand_in, "calc")) replacements.add(whole, "calc(" + first_number_in(whole) + ")");
      } else if (token.text == "var") {
        note(Kind::math_function, token.text);
      }
    }
    if (!is_numeric(token)) continue;
    if (const auto other = edited_number(token.number, role_of(token, function, is_attribute)))
      replacements.add(token.source.substr(0, number_length(token.source)), *other);
    const bool has_other_unit =
        token.kind != Token::Kind::number && token.text != "px" && token.text != "deg";
    if (has_other_unit && drops(Kind::unit, token.kind == Token::Kind::percentage ? "%" : token.text))
      replacements.add(token.source, substitution_ ? substitution_(token.source)
                                                   : in_plain_unit(token, function.starts_with("scale") ||
                                                                              function == "opacity"));
  }
  replacements.apply_to(value, emptied);
  if (loses_family) value = "none";
}

void Editor::edit_value(std::optional<std::string>& value, std::string_view property) const {
  if (value) edit_value(*value, property);
}

void Editor::substitute_variables(Declarations& style) const {
  for (const auto& [custom, content] : Declarations(style)) {
    const std::string use = "var(" + custom + ")";
    const auto user = std::ranges::find_if(
        style, [&](const auto& each) { return each.second.find(use) != std::string::npos; });
    if (user == style.end() || !drops(Kind::part, "var")) continue;
    user->second.replace(user->second.find(use), use.size(), content);
    std::erase_if(style, [name = custom](const auto& each) { return each.first == name; });
  }
}

void Editor::edit_style(Declarations& style, bool are_attributes) const {
  substitute_variables(style);
  const auto declares = [&](std::string_view property) {
    return std::ranges::count(style, property, &Declarations::value_type::first) > 0;
  };
  std::string start_of_list;
  Declarations kept;
  for (auto& [name, value] : style) {
    const std::string canonical = canonical_name(name);
    const std::optional<std::string> list = as_transform_list(canonical, value);
    edit_value(value, canonical, are_attributes ? "" : "none");
    if (canonical != name && drops(Kind::member, "alias")) name = canonical;
    const bool joins_list = list && drops(Kind::spelling, "transform");
    if (joins_list) start_of_list += *list + ' ';
    for (const auto& [other, plain] : plain_declarations) {
      // Many a property matters only by giving its box a layer, as a transform does.
      if ((list || (other == "transform" && !are_attributes)) && !declares(other) &&
          drops(Kind::stand_in, other))
        std::tie(name, value) = std::pair(other, plain);
    }
    const bool is_dropped = are_attributes && drops(Kind::route, "svg-attribute");
    if (!drops(Kind::property, is_custom_property(name) ? "--*" : canonical) && !is_dropped && !joins_list)
      kept.emplace_back(name, value);
  }
  style = std::move(kept);
  if (start_of_list.empty()) return;
  if (!declares("transform")) style.emplace_back("transform", "none");
  std::string& list = std::ranges::find(style, "transform", &Declarations::value_type::first)->second;
  list = list == "none" ? start_of_list.substr(0, start_of_list.size() - 1) : start_of_list + list;
}

}  // namespace plumbline
