#include "harness/compare/property_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>

#include "cases/documents/matching.hpp"
#include "cases/documents/spelling.hpp"
#include "cases/io/json.hpp"
#include "cases/io/pattern.hpp"
#include "cases/results/result.hpp"
#include "cases/selection.hpp"
#include "harness/compare/token_likeness.hpp"
#include "harness/system/embedded.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

struct PropertyTable {
  Json file = Json::parse(harness_file("compare/properties.json"));
  Names harmless = file["harmless"].texts();
  Names harmless_rules = file["harmlessRules"].texts();
  Names font_metrics = file["fontMetrics"].texts();
  Names aliases = file["aliases"].texts();
  Names other_files = file["otherFiles"].texts();
  Names pseudos = file["pseudos"].texts();
  std::map<std::string, CountedProperty, std::less<>> counted;

  PropertyTable() {
    for (const PropertyInfo& info : properties())
      counted[std::string(info.name)] = {.initial = std::string(info.initial), .moves = true};
    for (const Json& each : file["counted"].items()) {
      const std::vector<std::string_view> takes = words_in(each["takes"].text());
      counted[each.key()] = {each["initial"].text(),       {takes.begin(), takes.end()},
                             each["isList"].is_true(),     each["moves"].is_true(),
                             each["onlyGroups"].is_true(), each["inherits"].is_true(),
                             each["mayBe"].texts()};
    }
  }
};

const PropertyTable& property_table() {
  static const PropertyTable table;
  return table;
}

bool is_wide_keyword(std::string_view word) {
  return word == "initial" || word == "unset" || word == "inherit" || word == "revert" ||
         word == "revert-layer";
}

/// Returns the types of `takes` that a component has.
std::set<std::string_view> types_of(std::string_view component) {
  static const Pattern easing(
      R"(linear|ease(-in)?(-out)?|step-(start|end)|steps\( [1-9]\d* (, (start|end|jump-(start|end|both)) )?\)|)"
      R"(steps\( (?!1 )[1-9]\d* , jump-none \)|)"
      R"(cubic-bezier\( ([01]|0\.\d+) , -?[\d.]+ , ([01]|0\.\d+) , -?[\d.]+ \))");
  constexpr std::size_t longest_easing = 200;
  const Token token = first_token_of(component);
  const bool is_function = token.kind == Token::Kind::function;
  const auto quantity = Quantity::of(component);
  if (!quantity) {
    std::set<std::string_view> types;
    if (component.size() < longest_easing && easing.matches_whole(comparable(component)))
      types.insert("<easing>");
    if (is_function || token.kind == Token::Kind::url) types.insert("<function>");
    if (token.kind == Token::Kind::string) types.insert("<string>");
    if (token.kind == Token::Kind::ident && !is_wide_keyword(token.text) && token.text != "default")
      types.insert("<name>");
    return types;
  }
  if (token.kind == Token::Kind::dimension && unit_named(token.text) == nullptr) return {};
  const bool is_negative = !is_function && quantity->value < 0;
  std::set<std::string_view> types;
  if (token.kind == Token::Kind::percentage) types.insert("<percentage>");
  if (quantity->dimension == Dimension::time) types.insert({"<time>", is_negative ? "" : "<duration>"});
  if (quantity->dimension == Dimension::number) types.insert({"<number>", is_negative ? "" : "<count>"});
  if ((quantity->dimension == Dimension::length && !is_negative) ||
      (token.kind == Token::Kind::number && quantity->value == 0))
    types.insert("<size>");
  return types;
}

bool takes(const std::string& name, std::string_view component) {
  const std::set<std::string_view> types = types_of(component);
  const std::string word = tidied(component);
  return std::ranges::any_of(counted_property(name)->takes,
                             [&](const std::string& each) { return each == word || types.contains(each); });
}

bool is_surely_valid(const std::string& name, std::string_view value) {
  const CountedProperty* counted = counted_property(name);
  if (const auto property = property_named(name)) {
    try {
      return is_valid_value(*property, value);
    } catch (const QueryError&) {
      return false;
    }
  }
  if (counted == nullptr) return false;
  const std::vector<std::string_view> items = split_at_commas(value);
  return (counted->is_list || items.size() == 1) && std::ranges::all_of(items, [&](std::string_view item) {
           const std::vector<std::string_view> parts = components_of(item);
           const auto is_function = [](std::string_view each) { return each.ends_with(')'); };
           return (parts.size() == 1 ||
                   (counted->only_groups && !parts.empty() && std::ranges::all_of(parts, is_function))) &&
                  takes(name, parts.front());
         });
}

/// A list that repeats itself to fit another needs only one period. A list of names is never repeated.
std::string list_of(const std::string& name, Names items) {
  for (std::size_t period = 1; period < items.size() && !takes(name, "name"); ++period) {
    if (items.size() % period == 0 &&
        std::equal(items.begin() + static_cast<long>(period), items.end(), items.begin()))
      items.resize(period);
  }
  return fmt::format("{}", fmt::join(items, ", "));
}

std::string column_of(const std::vector<Names>& layers, const std::string& name, std::size_t index) {
  Names items;
  for (const Names& layer : layers) items.push_back(layer[index]);
  return list_of(name, items);
}

/// Returns the standard name, or an empty one if no engine of today reads it. `is_certain` is cleared if only
/// one engine does.
std::string standard_name(const std::string& written, bool& is_certain) {
  const std::string bare(without_prefix(written));
  if (is_custom_property(written) || bare == written) return written.starts_with('_') ? "" : written;
  if (!written.starts_with("-webkit-") && !written.starts_with("-moz-")) return "";
  is_certain = is_certain && written.starts_with("-webkit-");
  return matches_any(property_table().aliases, bare) ? bare : written;
}

/// Each layer has its longhands in any order, and a component goes to the first of them that takes it.
std::optional<std::vector<Names>> layers_of(const Names& longhands, std::string_view value) {
  std::vector<Names> layers;
  for (const std::string_view text : split_at_commas(value)) {
    Names& layer = layers.emplace_back(longhands.size());
    const std::vector<std::string_view> components = components_of(text);
    for (const std::string_view component : components) {
      std::size_t index = 0;
      while (index < layer.size() && !(layer[index].empty() && takes(longhands[index], component))) ++index;
      // The first time is the duration, even if it is negative.
      if (index == layer.size() || (longhands[index].ends_with("delay") && layer.front().empty()))
        return std::nullopt;
      layer[index] = component;
    }
    if (components.empty()) return std::nullopt;
    for (std::size_t index = 0; index < layer.size(); ++index) {
      if (layer[index].empty()) layer[index] = counted_property(longhands[index])->initial;
    }
  }
  return layers;
}

/// Keeps the last layer for each property of a transition that is not harmless. Their order matters only
/// where one stands for several longhands.
std::vector<Names> counted_layers(const std::vector<Names>& layers) {
  std::vector<Names> kept;
  std::set<std::string> seen;
  for (auto each = layers.rbegin(); each != layers.rend(); ++each) {
    bool is_certain = true;
    const std::string written = is_custom_property(each->back()) ? each->back() : tidied(each->back());
    const std::string name = standard_name(written, is_certain);
    if (name.empty() || name == "none" || is_harmless_property(name) || !seen.insert(name).second) continue;
    kept.insert(kept.begin(), *each)->back() = name;
  }
  const auto is_single = [](const Names& each) {
    return each.back() != "all" && !property_table().file["shorthands"].has(each.back());
  };
  if (std::ranges::all_of(kept, is_single))
    std::ranges::sort(kept, {}, [](const Names& each) { return each.back(); });
  return kept;
}

/// Returns nothing unless every engine takes the value, and it is of a form that this can take apart.
std::optional<std::vector<Longhand>> parts_of_shorthand(const Json& shorthand, std::string_view value) {
  const Names longhands = shorthand["of"].texts();
  const std::string& form = shorthand["form"].text();
  const std::vector<std::string_view> components = components_of(value);
  const auto is_taken = [&](std::string_view each) {
    return !form.empty() &&
           (takes(longhands.front(), each) || (form == "sides" && !variables_in(each).empty()));
  };
  std::vector<Longhand> parts;
  if (form == "sides" && !components.empty() && components.size() <= longhands.size() &&
      std::ranges::all_of(components, is_taken)) {
    for (std::size_t side = 0; side < longhands.size(); ++side)
      parts.push_back(
          {longhands[side],
           side < components.size() ? std::string(components[side]) : parts[side < 2 ? 0 : side - 2].value,
           true});
    for (Longhand& each : parts) each.is_opaque = !variables_in(each.value).empty();
  } else if (form == "slashed" && components.size() == 3 && components[1] == "/") {
    for (const std::size_t index : {0, 1})
      parts.push_back({longhands[index], std::string(components[2 * index]),
                       takes(longhands[index], components[2 * index])});
  } else if (const auto found = std::ranges::find_if(components, is_taken);
             form == "among others" && found != components.end()) {
    parts.push_back({longhands.front(), std::string(*found), true});
  } else if (const auto layers = form == "layers" ? layers_of(longhands, value) : std::nullopt) {
    const std::vector<Names> counted = counted_layers(*layers);
    for (std::size_t index = 0; index < longhands.size(); ++index) {
      parts.push_back({longhands[index], column_of(*layers, longhands[index], index), true, false,
                       column_of(counted, longhands[index], index)});
    }
  } else {
    return std::nullopt;
  }
  for (const std::string& name : shorthand["resets"].texts())
    parts.push_back({name, counted_property(name)->initial, true});
  return parts;
}

/// This is what an engine can tell of a value before it knows the property.
struct Shape {
  bool has_variables = false;
  bool is_well_formed = true;
  /// No value of CSS has a colon, an equals sign or an escaped tab where those for old engines do.
  bool is_hack = false;

  explicit Shape(std::string_view value) {
    int depth = 0;
    for (Tokens tokens(value, Tokens::Syntax::style_sheet); !tokens.at_end();) {
      const Token token = tokens.take();
      depth += token.kind == Token::Kind::function || token.kind == Token::Kind::open ? 1
               : token.kind == Token::Kind::close                                     ? -1
                                                                                      : 0;
      is_hack = is_hack || (depth <= 1 && token.source == "=") ||
                (depth == 0 && (token.source == ":" || token.text.ends_with('\t')));
      is_well_formed = is_well_formed && depth >= 0 && token.kind != Token::Kind::bad && token.source != "!";
      if (token.kind != Token::Kind::function || (token.text != "var" && token.text != "env")) continue;
      has_variables = true;
      const Token name = tokens.take();
      is_well_formed = is_well_formed && name.kind == Token::Kind::ident &&
                       is_custom_property(name.text) == (token.text == "var") &&
                       (tokens.at(Token::Kind::comma) || tokens.at(Token::Kind::close));
    }
  }
};

std::vector<Longhand> longhands_named(const std::string& name, std::string_view value, const Shape& shape) {
  const PropertyTable& table = property_table();
  const Json& shorthand = table.file["shorthands"][name];
  const std::string keyword = tidied(value);
  Names names = shorthand["of"].texts();
  std::ranges::copy(shorthand["resets"].texts(), std::back_inserter(names));
  for (auto each = table.counted.begin(); name == "all" && each != table.counted.end(); ++each)
    names.push_back(each->first);
  const bool is_shorthand = !names.empty();
  if (!is_shorthand || name == "all" || name == "font") names.push_back(name);
  if (auto parts = is_shorthand && (!shape.has_variables || shorthand["form"].text() == "sides")
                       ? parts_of_shorthand(shorthand, value)
                       : std::nullopt) {
    if (names.back() == name) parts->push_back({name, std::string(value)});
    return *parts;
  }
  std::vector<Longhand> longhands;
  for (const std::string& each : names) {
    const CountedProperty* counted = counted_property(each);
    Longhand& longhand =
        longhands.emplace_back(Longhand{each, std::string(value), shape.has_variables, shape.has_variables});
    if (is_wide_keyword(keyword)) {
      longhand = {each, keyword, true, true};
      if (counted != nullptr && (keyword == "initial" || (keyword == "unset" && !counted->inherits)))
        longhand = {each, counted->initial, true};
    } else if (is_shorthand) {
      longhand = {each, fmt::format("{}: {}", name, value), shape.has_variables, true};
    } else if (!shape.has_variables && (longhand.is_certain = is_surely_valid(each, value)) &&
               counted->is_list) {
      Names items;
      for (const std::string_view item : split_at_commas(value)) items.push_back(verbatim(item));
      longhand.value = list_of(each, items);
    }
    if (const std::string& implied = table.file["implied"][each].text();
        !implied.empty() && comparable(value).ends_with(implied))
      longhand.value = value.substr(0, value.rfind('/'));
    longhand.counted_part = longhand.value;
    if (each == "transition-property" && longhand.is_certain && !longhand.is_opaque) {
      std::vector<Names> layers;
      for (const std::string_view item : split_at_commas(longhand.value)) layers.push_back({verbatim(item)});
      longhand.counted_part = column_of(counted_layers(layers), each, 0);
    }
  }
  return longhands;
}

}  // namespace

bool Longhand::is_wide_keyword() const { return plumbline::is_wide_keyword(tidied(value)); }

const CountedProperty* counted_property(std::string_view name) {
  const auto found = property_table().counted.find(name);
  return found != property_table().counted.end() ? &found->second : nullptr;
}

bool is_harmless_property(std::string_view name) {
  return !is_custom_property(name) && counted_property(name) == nullptr &&
         matches_any(property_table().harmless, without_prefix(name));
}

bool sets_font_metrics(std::string_view name) {
  return counted_property(name) == nullptr && matches_any(property_table().font_metrics, name);
}

bool is_harmless_rule(std::string_view at_name) {
  return matches_any(property_table().harmless_rules, without_prefix(at_name));
}

bool is_known_pseudo(std::string_view name) { return matches_any(property_table().pseudos, name); }

bool may_hold_transforms(std::string_view extension) {
  return matches_any(property_table().other_files, extension);
}

std::vector<Longhand> longhands_of(const CssDeclaration& declaration) {
  const Shape shape(declaration.value);
  bool is_certain = shape.is_well_formed;
  const std::string name = standard_name(declaration.name, is_certain);
  if (is_custom_property(name)) return {{name, std::string(declaration.value), is_certain, true}};
  if (name.empty() || (shape.is_hack && !shape.has_variables) ||
      (is_harmless_property(name) && !sets_font_metrics(name)))
    return {};
  std::vector<Longhand> longhands = longhands_named(name, declaration.value, shape);
  for (Longhand& each : longhands) each.is_certain = each.is_certain && is_certain;
  return longhands;
}

}  // namespace plumbline
