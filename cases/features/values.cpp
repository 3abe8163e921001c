#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/features/editor.hpp"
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
  if (unit->is_absolute())
    value *= unit->numerator / (unit->denominator * (unit->basis == Unit::Basis::radian ? M_PI : 1));
  return fmt::format("{:.6g}{}", value, canonical_unit(unit->dimension).name);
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

std::optional<std::string> Editor::plainer_number(const Decimal& number, bool is_in_degrees,
                                                  bool is_depth) const {
  const double value = number.to_double();
  const double size = std::abs(value);
  std::optional<std::string> chosen;
  const auto offer = [&](bool applies, Kind kind, std::string_view name, double plainer) {
    if (applies && std::isfinite(plainer) && drops(kind, name) && !chosen)
      chosen = fmt::format("{:.9g}", plainer);
  };
  // The plainest comes first, since only one is taken if several are chosen.
  // A perspective of 0 or 1 px is not plain at all: it puts most of a scene behind the viewer.
  offer(size != 0 && !is_depth, Kind::digits, "zero", 0);
  offer(size != 0 && size != 1 && !is_depth, Kind::digits, "one", std::copysign(1, value));
  for (const double step : {100.0, 10.0, 1.0, 0.5, 0.1}) {
    const double rounded = std::round(value / step) * step;
    offer(rounded != 0 && std::abs(rounded - value) > 1e-9 * size, Kind::digits, "rounder", rounded);
  }
  offer(value < 0, Kind::number, "negative", size);
  offer(size == 0, Kind::number, "zero", 2);
  offer(size != 0 && size < 0.01, Kind::number, "tiny", std::copysign(0.5, value));
  offer(size >= 1e4, Kind::number, "vast", std::copysign(100, value));
  offer(is_in_degrees && size != 0 && std::fmod(size, 90) == 0, Kind::number, "right-angle",
        value - std::copysign(10, value));
  offer(is_in_degrees && size > 180, Kind::number, "past-half-turn", std::remainder(value, 360));
  return chosen;
}

void Editor::edit_numbers(std::span<Decimal> numbers) const {
  // A size or a progress that happens to be negative or zero is no feature of the CSS.
  const Editor rounder(
      [&](Feature feature) { return feature.kind == Kind::digits && chooses_(std::move(feature)); });
  for (Decimal& number : numbers) {
    if (const auto plainer = rounder.plainer_number(number, false, false)) number = *Decimal::parse(*plainer);
  }
}

void Editor::edit_value(std::string& value, std::string_view property, std::string_view emptied) const {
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
        if (drops(Kind::function, function)) replacements.add({whole.data(), rest.peek().source.data()}, "");
      } else if (is_math_function(token.text) && drops(Kind::math_function, token.text)) {
        replacements.add(whole, first_number_in(whole));
      } else if (token.text == "var") {
        note(Kind::math_function, token.text);
      }
    }
    if (!is_numeric(token)) continue;
    const bool is_bare_angle = emptied.empty() && (function == "rotate" || function.starts_with("skew"));
    const auto plainer =
        plainer_number(token.number, token.text == "deg" || is_bare_angle, function == "perspective");
    if (plainer) replacements.add(token.source.substr(0, number_length(token.source)), *plainer);
    const bool has_other_unit =
        token.kind != Token::Kind::number && token.text != "px" && token.text != "deg";
    if (has_other_unit && drops(Kind::unit, token.kind == Token::Kind::percentage ? "%" : token.text))
      replacements.add(token.source,
                       in_plain_unit(token, function.starts_with("scale") || function == "opacity"));
  }
  replacements.apply_to(value, emptied);
}

void Editor::edit_value(std::optional<std::string>& value, std::string_view property) const {
  if (value) edit_value(*value, property);
}

void Editor::edit_style(Declarations& style, bool are_attributes) const {
  Declarations kept;
  for (auto& [name, value] : style) {
    const std::string canonical = canonical_name(name);
    edit_value(value, canonical, are_attributes ? "" : "none");
    if (canonical != name && drops(Kind::member, "alias")) name = canonical;
    const bool is_dropped = are_attributes && drops(Kind::route, "svg-attribute");
    if (!drops(Kind::property, is_custom_property(name) ? "--*" : canonical) && !is_dropped)
      kept.emplace_back(name, value);
  }
  style = std::move(kept);
}

}  // namespace plumbline
