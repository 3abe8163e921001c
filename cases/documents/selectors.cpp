#include "cases/documents/selectors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "cases/documents/spelling.hpp"
#include "cases/io/pattern.hpp"
#include "oracle/css/tokens.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

using Simple = SimpleSelector::Kind;

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::count(names, name) > 0;
}

std::size_t size_of(const Selector& selector) {
  std::size_t size = 0;
  for (const CompoundSelector& compound : selector) {
    for (const SimpleSelector& part : compound.parts) {
      ++size;
      for (const Selector& argument : part.selectors) size += size_of(argument);
    }
  }
  return size + 1;
}

[[noreturn]] void refuse_growth() {
  throw QueryError(
      fmt::format("written out, a rule's selectors are past the limit of {} parts, or {} in one of them",
                  limits::selector_parts, limits::functions));
}

/// Returns An+B in its shortest form.
std::string shortest_step(std::string_view argument) {
  static const Pattern step(R"(even|odd|[-+]?\d+|[-+]?\d*n( ?[-+] ?\d+)?)");
  constexpr std::size_t longest_step = 100;
  std::string text = verbatim(argument);
  if (text.size() > longest_step) return text;
  if (std::string lower = tidied(text); step.matches_whole(lower)) {
    text = std::move(lower);
  } else {
    return "(" + text + ")";
  }
  std::erase_if(text, [](char each) { return each == ' ' || each == '+'; });
  if (text.ends_with("n0")) text.pop_back();
  if (text.starts_with("1n") || text.starts_with("-1n")) text.erase(text.find('1'), 1);
  if (text.starts_with("0n")) text.erase(0, 2);
  return text == "even" ? "2n" : text == "odd" ? "2n1" : text;
}

/// Adds the selector. Where its first compound has :is(), that is once for each argument, which takes its
/// place.
void add_written_out(Selector selector, const std::array<int, 3>& specificity, std::vector<Selector>& all) {
  for (std::size_t place = 0; place < selector.size(); ++place) {
    std::vector<SimpleSelector>& parts = selector[place].parts;
    const auto group = std::ranges::find_if(parts, [&](const SimpleSelector& each) {
      const auto is_compound = [](const Selector& argument) { return argument.size() == 1; };
      return each.name == "is" && !each.selectors.empty() &&
             (place == 0 || std::ranges::all_of(each.selectors, is_compound));
    });
    if (group == parts.end()) continue;
    const std::vector<Selector> arguments = std::move(group->selectors);
    const auto index = parts.erase(group) - parts.begin();
    for (const Selector& argument : arguments) {
      Selector written = selector;
      std::vector<SimpleSelector>& joined = written[place].parts;
      joined.insert(joined.begin() + index, argument.back().parts.begin(), argument.back().parts.end());
      if (argument.size() > 1) written[place].combinator = argument.back().combinator;
      written.insert(written.begin(), argument.begin(), argument.end() - 1);
      add_written_out(std::move(written), specificity, all);
    }
    return;
  }
  if (all.size() * size_of(selector) > limits::selector_parts) refuse_growth();
  const std::array<int, 3> own = specificity_of(selector);
  for (std::size_t place = 0; place < own.size(); ++place)
    selector.front().borrowed_specificity[place] += specificity[place] - own[place];
  all.push_back(std::move(selector));
}

void add_written_out(const Selector& selector, std::vector<Selector>& all) {
  add_written_out(selector, specificity_of(selector), all);
}

/// This follows the grammar of Selectors 4, §18, with the nesting selector of CSS Nesting 1.
class SelectorParser {
 public:
  SelectorParser(std::string_view text, const std::vector<Selector>& parents)
      : tokens_(text, Tokens::Syntax::style_sheet), parents_(parents) {}

  std::optional<std::vector<Selector>> run() && {
    std::vector<Selector> all;
    do {
      has_parent_ = false;
      parts_ = 0;
      Selector selector = complex(0);
      if (!is_valid_) return std::nullopt;
      if (!parents_.empty() && (!has_parent_ || selector.front().combinator != ' '))
        selector.insert(selector.begin(), {' ', {parent()}});
      // Only inside @scope can a selector start with a combinator, where it is relative to the root.
      if (selector.front().combinator != ' ')
        selector.insert(selector.begin(), {' ', {{Simple::pseudo_class, "relative"}}});
      add_written_out(selector, all);
    } while (tokens_.skip(Token::Kind::comma));
    return tokens_.at_end() ? std::optional(std::move(all)) : std::nullopt;
  }

 private:
  SimpleSelector parent() {
    has_parent_ = true;
    for (const Selector& each : parents_) copied_ += size_of(each);
    if (copied_ > limits::selector_parts) refuse_growth();
    return {Simple::pseudo_class, parents_.empty() ? "scope" : "is", {}, parents_};
  }

  Selector complex(int depth) {
    Selector selector;
    is_valid_ = is_valid_ && depth <= limits::calc_depth;
    do {
      CompoundSelector& compound = selector.emplace_back();
      if (is_one_of(tokens_.peek().source, {">", "+", "~"}))
        compound.combinator = tokens_.take().source.front();
      read_type(compound.parts);
      for (bool is_first = compound.parts.empty() && !has_universal_; is_first || goes_on(); is_first = false)
        read_simple(compound.parts, depth);
      // Nothing but further pseudo-elements and pseudo-classes may follow a pseudo-element.
      const auto element = std::ranges::find(compound.parts, Simple::pseudo_element, &SimpleSelector::kind);
      const auto is_pseudo = [](const SimpleSelector& each) { return each.kind >= Simple::pseudo_class; };
      is_valid_ =
          is_valid_ && (element == compound.parts.end() ||
                        (depth == 0 && has_ended() && std::all_of(element, compound.parts.end(), is_pseudo)));
    } while (!has_ended());
    return selector;
  }

  [[nodiscard]] bool goes_on() const {
    return !has_ended() && !tokens_.peek().after_space && !is_one_of(tokens_.peek().source, {">", "+", "~"});
  }

  [[nodiscard]] bool has_ended() const {
    return !is_valid_ || tokens_.at_end() || tokens_.at(Token::Kind::comma) || tokens_.at(Token::Kind::close);
  }

  std::string name() {
    is_valid_ = is_valid_ && tokens_.at(Token::Kind::ident) && !tokens_.peek().after_space;
    return tokens_.take().exact_name();
  }

  /// A namespace stays in front of the name.
  void read_type(std::vector<SimpleSelector>& parts) {
    std::string type;
    const auto take_name = [&] {
      if (tokens_.at(Token::Kind::ident) || tokens_.at(Token::Kind::delimiter, "*"))
        type += tokens_.take().text;
    };
    take_name();
    if ((type.empty() || !tokens_.peek().after_space) && tokens_.skip_delimiter("|")) {
      type += '|';
      if (!tokens_.peek().after_space) take_name();
      is_valid_ = is_valid_ && !type.ends_with('|');
    }
    has_universal_ = type == "*";
    if (!type.empty() && !has_universal_) parts.push_back({Simple::type, type});
  }

  void read_simple(std::vector<SimpleSelector>& parts, int depth) {
    if (++parts_ > limits::functions) refuse_growth();
    if (tokens_.at(Token::Kind::hash)) {
      is_valid_ = is_valid_ &&
                  Tokens(tokens_.peek().source.substr(1), Tokens::Syntax::style_sheet).at(Token::Kind::ident);
      parts.push_back({Simple::id, tokens_.take().exact_name()});
    } else if (tokens_.skip_delimiter("&")) {
      parts.push_back(parent());
    } else if (tokens_.skip_delimiter(".")) {
      parts.push_back({Simple::class_name, name()});
    } else if (tokens_.skip_delimiter("[")) {
      parts.push_back(attribute());
    } else if (tokens_.skip_delimiter(":") && !tokens_.peek().after_space) {
      parts.push_back(pseudo(depth));
    } else {
      is_valid_ = false;
    }
  }

  SimpleSelector attribute() {
    const auto word = [&](bool may_be_string) {
      is_valid_ =
          is_valid_ && (tokens_.at(Token::Kind::ident) || (may_be_string && tokens_.at(Token::Kind::string)));
      return tokens_.at(Token::Kind::ident) ? tokens_.take().exact_name() : tokens_.take().text;
    };
    SimpleSelector result{Simple::attribute, word(false)};
    if (is_one_of(tokens_.peek().source, {"~", "|", "^", "$", "*"})) result.argument = tokens_.take().text;
    if (result.argument == "|" && !tokens_.at(Token::Kind::delimiter, "=")) {
      result.name += std::exchange(result.argument, {}) + name();
      if (is_one_of(tokens_.peek().source, {"~", "|", "^", "$", "*"})) result.argument = tokens_.take().text;
    }
    is_valid_ = is_valid_ &&
                (result.argument.empty() || (tokens_.peek().source == "=" && !tokens_.peek().after_space));
    if (tokens_.skip_delimiter("=")) {
      result.argument = (result.argument.empty() ? "=" : result.argument) + word(true);
      if (tokens_.at(Token::Kind::ident, "i") || tokens_.at(Token::Kind::ident, "s"))
        result.flag = tokens_.take().text;
    }
    is_valid_ = is_valid_ && tokens_.skip_delimiter("]");
    return result;
  }

  /// An argument of :is() or :where() that is invalid matches nothing, and spoils nothing (Selectors 4,
  /// §18.1).
  void read_arguments(SimpleSelector& pseudo, std::string_view arguments, int depth) {
    const bool forgives = pseudo.name == "is" || pseudo.name == "where";
    const Tokens rest = tokens_;
    for (const std::string_view argument : split_at_commas(arguments)) {
      if (!is_valid_) break;
      tokens_ = Tokens(argument, Tokens::Syntax::style_sheet);
      const Selector selector = complex(depth + 1);
      is_valid_ =
          is_valid_ && tokens_.at_end() && (selector.front().combinator == ' ' || pseudo.name == "has");
      if (is_valid_) add_written_out(selector, pseudo.selectors);
      is_valid_ = is_valid_ || (forgives && depth < limits::calc_depth);
    }
    tokens_ = rest;
    if (pseudo.selectors.empty()) pseudo = {Simple::pseudo_class, "not", {}, {{{}}}};
  }

  SimpleSelector pseudo(int depth) {
    const bool has_two_colons = tokens_.skip_delimiter(":");
    SimpleSelector result{Simple::pseudo_class, tokens_.peek().text};
    if (has_two_colons || is_one_of(result.name, {"before", "after", "first-line", "first-letter"}))
      result.kind = Simple::pseudo_element;
    if (!tokens_.at(Token::Kind::function) || tokens_.peek().after_space) {
      name();
    } else if (!has_two_colons && is_one_of(result.name, {"is", "where", "not", "has"})) {
      read_arguments(result, inside_of(tokens_.take_component()), depth);
    } else {
      const std::string_view argument = inside_of(tokens_.take_component());
      result.argument = result.name.starts_with("nth-") ? shortest_step(argument) : verbatim(argument);
      is_valid_ = is_valid_ && !result.argument.empty();
      if (result.name.starts_with("nth-") && result.argument == "1")
        result = {result.kind, result.name.starts_with("nth-last") ? result.name.substr(4)
                                                                   : "first" + result.name.substr(3)};
    }
    return result;
  }

  Tokens tokens_;
  const std::vector<Selector>& parents_;
  std::size_t copied_ = 0;
  std::size_t parts_ = 0;
  bool has_parent_ = false;
  bool has_universal_ = false;
  bool is_valid_ = true;
};

std::string text_of_part(const SimpleSelector& part) {
  switch (part.kind) {
    case Simple::type: return part.name;
    case Simple::attribute: {
      const bool has_sign = !part.argument.empty() && !part.argument.starts_with('=');
      return fmt::format("[{}{}{}{}]", part.name,
                         has_sign ? std::string(part.argument).insert(1, "=") : part.argument,
                         part.flag.empty() ? "" : "\" ", part.flag);
    }
    case Simple::id:
    case Simple::class_name: {
      std::string text = part.kind == Simple::id ? "#" : ".";
      for (const char character : part.name) {
        if (std::string_view(".:#[ >+~,\\").find(character) != std::string_view::npos) text += '\\';
        text += character;
      }
      return text;
    }
    default: break;
  }
  std::vector<std::string> arguments;
  for (const Selector& each : part.selectors) arguments.push_back(text_of(each));
  std::ranges::sort(arguments);
  if (!part.argument.empty()) arguments.push_back(part.argument);
  const std::string name = (part.kind == Simple::pseudo_element ? "::" : ":") + part.name;
  return arguments.empty() ? name : fmt::format("{}({})", name, fmt::join(arguments, ", "));
}

}  // namespace

std::optional<std::vector<Selector>> parse_selectors(std::string_view text,
                                                     const std::vector<Selector>& parents) {
  return SelectorParser(text, parents).run();
}

std::array<int, 3> specificity_of(const Selector& selector) {
  std::array<int, 3> counts{};
  for (const CompoundSelector& compound : selector) {
    std::ranges::transform(counts, compound.borrowed_specificity, counts.begin(), std::plus{});
    for (const SimpleSelector& part : compound.parts) {
      std::array<int, 3> own{};
      if (part.selectors.empty() && !(part.kind == Simple::type && part.name.ends_with('*')))
        own[part.kind == Simple::id                                            ? 0
            : part.kind == Simple::type || part.kind == Simple::pseudo_element ? 2
                                                                               : 1] = 1;
      for (const Selector& each : part.selectors) own = std::max(own, specificity_of(each));
      if (part.selectors.empty() || part.name != "where")
        std::ranges::transform(counts, own, counts.begin(), std::plus{});
    }
  }
  return counts;
}

std::string text_of(const Selector& selector) {
  std::string text;
  for (const CompoundSelector& compound : selector) {
    if (!text.empty()) text += ' ';
    if (compound.combinator != ' ') text += {compound.combinator, ' '};
    if (compound.parts.empty()) text += '*';
    // The nesting selector may have put a type after other parts.
    for (const bool is_type : {true, false}) {
      for (const SimpleSelector& part : compound.parts)
        text += (part.kind == Simple::type) == is_type ? text_of_part(part) : "";
    }
  }
  return text;
}

std::vector<std::string> plainer_selectors(const Selector& selector) {
  constexpr std::size_t most = 32;
  std::vector<std::string> texts;
  for (std::size_t place = 0; place < selector.size(); ++place) {
    const std::vector<SimpleSelector>& parts = selector[place].parts;
    for (std::size_t index = 1; index < parts.size() && texts.size() < most; ++index) {
      if (parts[index].kind == Simple::pseudo_element) continue;
      Selector plainer = selector;
      plainer[place].parts.erase(plainer[place].parts.begin() + static_cast<long>(index));
      texts.push_back(text_of(plainer));
    }
  }
  return texts;
}

}  // namespace plumbline
