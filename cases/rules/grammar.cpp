#include "cases/rules/grammar.hpp"

#include <algorithm>
#include <array>
#include <boost/container/small_vector.hpp>
#include <charconv>
#include <span>
#include <stdexcept>

#include "oracle/number/decimal.hpp"

namespace plumbline {
namespace {

/// The first `wanted` outside any inner angle brackets.
std::size_t find_outside_brackets(std::string_view text, char wanted) {
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (depth == 0 && text[at] == wanted) return at;
    depth += text[at] == '<' ? 1 : text[at] == '>' ? -1 : 0;
  }
  return std::string_view::npos;
}

auto split_at_bars(std::string_view text) {
  boost::container::small_vector<std::string_view, 8> parts;
  for (std::size_t bar = 0; bar != std::string_view::npos; text.remove_prefix(bar + 1)) {
    bar = find_outside_brackets(text, '|');
    parts.push_back(text.substr(0, bar));
  }
  return parts;
}

long without_point(std::string_view number) {
  long size = 0;
  for (const char digit : number) size = digit >= '0' ? 10 * size + (digit - '0') : size;
  return number.starts_with('-') ? -size : size;
}

std::string decimal_between(std::string_view low, std::string_view high, Random& random) {
  const std::size_t point = high.find('.');
  const int places = point == std::string_view::npos ? 0 : static_cast<int>(high.size() - point - 1);
  const long first = without_point(low);
  return Decimal::of(first + static_cast<long>(random.below(without_point(high) - first + 1)), -places)
      .plain();
}

}  // namespace

class Grammar::Expansion {
 public:
  Expansion(const Grammar& grammar, Random& random) : grammar_(grammar), random_(random) {}

  void append(std::string& out, std::string_view text, std::span<const std::string> arguments) {
    while (true) {
      const auto special =
          std::find_if(text.begin(), text.end(), [](char each) { return each == '<' || each == '$'; });
      out.append(text.begin(), special);
      if (special == text.end()) return;
      const char marker = *special;
      text = {special + 1, text.end()};
      const std::size_t end = marker == '$' ? 0 : find_outside_brackets(text, '>');
      if (end >= text.size()) throw std::logic_error("an unclosed bracket before: " + std::string(text));
      if (marker == '<') {
        append_bracket(out, text.substr(0, end), arguments);
      } else if (text[0] >= 'a') {
        out += variables_.at(text[0] - 'a');
      } else if (const auto index = static_cast<std::size_t>(text[0] - '1'); index < arguments.size()) {
        out += arguments[index];
      }
      text.remove_prefix(end + 1);
    }
  }

 private:
  std::string expanded(std::string_view text, std::span<const std::string> arguments) {
    std::string out;
    append(out, text, arguments);
    return out;
  }

  void append_bracket(std::string& out, std::string_view inner, std::span<const std::string> arguments) {
    if (inner.starts_with('?')) {
      const auto choices = split_at_bars(inner.substr(1));
      return append(out, choices[random_.below(choices.size())], arguments);
    }
    if (inner.size() > 1 && inner[1] == '=') {
      std::string value = expanded(inner.substr(2), arguments);
      out += variables_.at(inner[0] - 'a') = std::move(value);
      return;
    }
    if (inner.at(0) < 'A') {
      const std::size_t dots = inner.find("..");
      out += decimal_between(inner.substr(0, dots), inner.substr(dots + 2), random_);
      return;
    }
    const std::string_view name = inner.substr(0, inner.find(' '));
    const auto production = grammar_.productions_.find(name);
    if (production == grammar_.productions_.end())
      throw std::logic_error("no production " + std::string(name));
    std::vector<std::string> passed;
    if (name.size() < inner.size()) {
      for (const std::string_view each : split_at_bars(inner.substr(name.size() + 1)))
        passed.push_back(expanded(each, arguments));
    }
    append(out, production->second[random_.below(production->second.size())], passed);
  }

  const Grammar& grammar_;
  Random& random_;
  std::array<std::string, 26> variables_;
};

void Grammar::add_alternative(std::string_view production, std::string_view text) {
  int weight = 1;
  const std::string_view rest =
      text.substr(std::from_chars(text.data(), text.data() + text.size(), weight).ptr - text.data());
  const bool is_weighted = rest != text && rest.starts_with("* ");
  std::vector<std::string_view>& alternatives = productions_[production];
  alternatives.insert(alternatives.end(), is_weighted ? weight : 1, is_weighted ? rest.substr(2) : text);
}

std::string Grammar::expand(std::string_view text, Random& random) const {
  std::string out;
  Expansion(*this, random).append(out, text, {});
  return out;
}

}  // namespace plumbline
