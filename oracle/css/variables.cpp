#include "oracle/css/variables.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "oracle/limits.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

using Value = std::optional<std::string>;
using Lookup = std::function<Value(std::string_view name)>;

/// Rule compute.variables: CSS Variables 1, §3.
/// https://www.w3.org/TR/css-variables-1/#using-variables
Value substitute(std::string_view source, const Lookup& lookup, int depth) {
  if (depth > limits::calc_depth)
    throw QueryError("var() nests past the limit of " + std::to_string(limits::calc_depth) + " levels");
  std::string result;
  const char* copied = source.data();
  for (Tokens tokens(source); !tokens.at_end();) {
    if (!tokens.at(Token::Kind::function, "var")) {
      tokens.take();
      continue;
    }
    applied("compute.variables");
    result.append(copied, tokens.take().source.data());
    const Token name = tokens.take();
    const bool has_fallback = tokens.skip(Token::Kind::comma);
    const char* fallback = tokens.peek().source.data();
    while (!tokens.at_end() && !tokens.at(Token::Kind::close)) tokens.take_component();
    const std::string_view close = tokens.take().source;
    if (name.kind != Token::Kind::ident || !is_custom_property(name.source) ||
        (!has_fallback && fallback != close.data()))
      throw QueryError("var() takes a name that starts with --, and then perhaps a comma and a fallback");

    Value value = lookup(name.source);
    if (!value && has_fallback) value = substitute({fallback, close.data()}, lookup, depth + 1);
    if (!value) return std::nullopt;
    // Tokens are substituted, not text, so the comments keep a number from joining a unit that follows it.
    result.append("/**/").append(*value).append("/**/");
    if (result.size() > limits::value_bytes)
      throw QueryError("a value is past the limit of " + std::to_string(limits::value_bytes) + " bytes");
    copied = close.data() + close.size();
  }
  return result.append(copied, source.data() + source.size());
}

bool is_keyword(std::string_view source, std::initializer_list<std::string_view> keywords) {
  Tokens tokens(source);
  return tokens.skip_any(keywords) && tokens.at_end();
}

}  // namespace

CustomProperties::CustomProperties(const Declarations& declarations, const CustomProperties* inherited) {
  std::map<std::string_view, std::string_view> pending;
  for (const auto& [name, value] : declarations) {
    if (is_custom_property(name)) pending[name] = value;
  }
  std::erase_if(pending, [](const auto& each) {
    return is_keyword(each.second, {"inherit", "unset", "revert", "revert-layer"});
  });
  if (inherited != nullptr) values_ = inherited->values_;

  // Every property in a cycle is invalid, whatever fallback it has (CSS Variables 1, §2.3).
  std::vector<std::string_view> path;
  std::set<std::string_view> cyclic;
  const Lookup resolve = [&](std::string_view name) -> Value {
    const auto own = pending.find(name);
    if (own == pending.end()) return value_of(name);
    if (const auto earlier = std::ranges::find(path, name); earlier != path.end()) {
      cyclic.insert(earlier, path.end());
      return std::nullopt;
    }
    path.push_back(own->first);
    Value value = substitute(own->second, resolve, static_cast<int>(path.size()));
    path.pop_back();
    if (cyclic.contains(name) || is_keyword(own->second, {"initial"})) value.reset();
    pending.erase(own);
    return values_[std::string(name)] = std::move(value);
  };
  while (!pending.empty()) resolve(pending.begin()->first);
}

Value CustomProperties::value_of(std::string_view name) const {
  const auto found = values_.find(name);
  return found != values_.end() ? found->second : std::nullopt;
}

Value substituted(std::string_view source, const Environment& environment) {
  const CustomProperties* properties = environment.custom_properties;
  return substitute(
      source,
      [&](std::string_view name) { return properties != nullptr ? properties->value_of(name) : Value{}; }, 0);
}

std::optional<Specified> parse_declared(Property property, std::string_view source,
                                        const Environment& environment) {
  if (source.find("--") == std::string_view::npos) return parse_value(property, source);
  const Value text = substituted(source, environment);
  if (text == source) return parse_value(property, source);
  auto specified = text ? parse_value(property, *text) : std::nullopt;
  return specified ? specified : parse_value(property, "unset");
}

}  // namespace plumbline
