#include "harness/compare/unknowns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cases/documents/spelling.hpp"
#include "cases/documents/tracks.hpp"
#include "harness/compare/token_likeness.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

using SampleValues = decltype(Sample::values);

/// A reference may stand for any of these, or a bare zero, or nothing.
enum class UnknownType { length, angle, number, percentage, list, zero };
constexpr std::size_t inferred_types = 5;

bool is_reference(const Token& token) {
  return token.kind == Token::Kind::function &&
         (token.text == "var" || token.text == "env" || token.text == "attr");
}

bool is_relative_length(const Token& token) {
  const Unit* unit = token.kind == Token::Kind::dimension ? unit_named(token.text) : nullptr;
  return unit != nullptr && !unit->is_absolute();
}

std::string key_of_reference(const Token& function, std::string_view component) {
  return fmt::format("{}({})", function.text, verbatim(split_at_commas(inside_of(component)).front()));
}

std::optional<std::string_view> fallback_of(std::string_view component) {
  const std::string_view inside = inside_of(component);
  const std::size_t end = split_at_commas(inside).front().size();
  return end < inside.size() ? std::optional(inside.substr(end + 1)) : std::nullopt;
}

/// What has no entry stays as it is. Returns nothing if a reference is not set and has no fallback.
std::optional<std::string> replaced(std::string_view value, const SampleValues& values, int depth = 0) {
  if (depth > limits::calc_depth)
    throw QueryError(fmt::format("its fallbacks are past the limit of {} levels", limits::calc_depth));
  std::string text;
  for (Tokens tokens(value, Tokens::Syntax::style_sheet); !tokens.at_end();) {
    const Token token = tokens.peek();
    const std::string_view component = is_reference(token) ? Tokens(tokens).take_component() : token.source;
    const auto found = is_reference(token)         ? values.find(key_of_reference(token, component))
                       : is_relative_length(token) ? values.find(token.text)
                                                   : values.end();
    if (found == values.end()) {
      text.append(token.after_space ? " " : "").append(tokens.take().source);
      continue;
    }
    tokens.take_component();
    std::optional<std::string> own = found->second;
    if (!is_reference(token))
      own = fmt::format("calc({} * {})", token.source.substr(0, number_length(token.source)), *own);
    if (const auto fallback = own ? std::nullopt : fallback_of(component))
      own = replaced(*fallback, values, depth + 1);
    if (!own) return std::nullopt;
    text += fmt::format(" {} ", *own);
  }
  return text;
}

/// Each `place` has a value that is unrelated to any other's.
std::string value_of_type(UnknownType type, std::size_t place, double scale = 1) {
  const double number =
      1 + std::round(1000 * std::fmod(0.3 + 0.6180339887 * static_cast<double>(place), 1)) / 1000;
  switch (type) {
    case UnknownType::length: return fmt::format("{:.4g}px", 20 * number * scale);
    case UnknownType::angle: return fmt::format("{:.4g}deg", 20 * number * scale);
    case UnknownType::number: return fmt::format("{:.4g}", number * scale);
    case UnknownType::percentage: return fmt::format("{:.4g}%", 30 * number * scale);
    case UnknownType::list:
      return fmt::format("translate({0:.4g}px, 7px) rotate({0:.4g}deg) scaleX(2)", 20 * number);
    default: return "0";
  }
}

class Sampler {
 public:
  explicit Sampler(const Declarations& declarations) {
    for (const auto& [name, value] : declarations) {
      depends_on_box_ = depends_on_box_ || value.find('%') != std::string::npos || name.ends_with("origin");
      const std::vector<std::string_view> parts =
          name == "transform" ? components_of(value) : std::vector<std::string_view>{value};
      for (const std::string_view part : parts) infer_types(require_property(name), part);
    }
  }

  Samples run() && {
    constexpr std::size_t most_varied = 16;
    const bool has_unknowns = depends_on_box_ || !types_.empty();
    add(0, 1);
    if (has_unknowns) add(1, 1);
    if (has_unknowns && !bends_.empty()) {
      for (const double scale : {0.01, 100.0, 0.3, 3.0}) add(0, scale);
      samples_.doubt = fmt::format("what {}() makes of it depends on sizes that are not known", bends_);
    }
    if (types_.size() > most_varied)
      samples_.doubt = fmt::format("it has more than {} unknowns", most_varied);
    for (const auto& [key, inferred] : types_) {
      if (!key.ends_with(')') || types_.size() > most_varied) continue;
      add(0, 1).values[key].reset();
      for (std::size_t type = 0; type <= inferred_types; ++type) {
        if (static_cast<UnknownType>(type) != inferred)
          add(0, 1).values[key] = value_of_type(static_cast<UnknownType>(type), types_.size());
      }
    }
    return std::move(samples_);
  }

 private:
  [[nodiscard]] SampleValues values_of(std::size_t round, double scale) const {
    SampleValues values;
    for (const auto& [key, type] : types_)
      values[key] = value_of_type(type, round * (types_.size() + 1) + values.size(), scale);
    return values;
  }

  Sample& add(std::size_t round, double scale) {
    return samples_.all.emplace_back(
        Sample{values_of(round, scale),
               {to_decimal(scale * (round == 0 ? 240 : 73)), to_decimal(scale * (round == 0 ? 130 : 311))}});
  }

  /// Returns the references that have no type yet.
  std::vector<std::string> find_unknowns(std::string_view part) {
    std::vector<std::string> fresh;
    for (Tokens tokens(part, Tokens::Syntax::style_sheet); !tokens.at_end(); tokens.take()) {
      const Token& token = tokens.peek();
      if (is_relative_length(token)) types_.try_emplace(token.text);
      if (token.kind == Token::Kind::function && token.text != "calc" && is_math_function(token.text))
        bends_ = token.text;
      if (!is_reference(token)) continue;
      const std::string_view component = Tokens(tokens).take_component();
      if (std::string key = key_of_reference(token, component); types_.try_emplace(key).second)
        fresh.push_back(std::move(key));
      if (!variables_in(fallback_of(component).value_or("")).empty())
        samples_.doubt = "one of its fallbacks has a variable";
    }
    return fresh;
  }

  /// Tries each type for each new reference, or one type for all if there are many, until the part is valid.
  void infer_types(Property property, std::string_view part) {
    constexpr std::size_t most_independent = 4;
    const std::vector<std::string> fresh = find_unknowns(part);
    const bool are_independent = fresh.size() <= most_independent;
    const auto trials =
        static_cast<std::size_t>(std::pow(inferred_types, are_independent ? fresh.size() : 1));
    for (std::size_t trial = 0; trial < trials; ++trial) {
      std::size_t rest = trial;
      for (const std::string& key : fresh) {
        types_[key] = static_cast<UnknownType>(rest % inferred_types);
        if (are_independent) rest /= inferred_types;
      }
      if (is_valid_value(property, *replaced(part, values_of(0, 1)))) return;
    }
    samples_.doubt = fmt::format("'{:.60}' is not known to be valid", tidied(part));
  }

  std::map<std::string, UnknownType> types_;
  bool depends_on_box_ = false;
  /// This is a math function that is not linear.
  std::string bends_;
  Samples samples_;
};

}  // namespace

std::string Sample::applied_to(Property property, std::string_view value) const {
  if (values.empty()) return std::string(value);
  const auto text = replaced(value, values);
  return text && is_valid_value(property, *text) ? *text : std::string(info_of(property).initial);
}

std::string Sample::in_words() const {
  std::vector<std::string> clauses;
  for (const auto& [key, value] : values)
    clauses.push_back(
        fmt::format("{}{} is {}", key.ends_with(')') ? "" : "1", key, value.value_or("not set")));
  if (box[0] != Decimal::of(240))
    clauses.push_back(fmt::format("the box is {} by {} px", box[0].plain(), box[1].plain()));
  return clauses.empty() ? "" : fmt::format(" if {}", fmt::join(clauses, ", "));
}

Samples samples_for(const Declarations& declarations) { return Sampler(declarations).run(); }

std::string with_variable(std::string_view value, const std::string& name, const std::string& text) {
  return *replaced(value, {{fmt::format("var({})", name), text}});
}

}  // namespace plumbline
