#include "cases/documents/selectors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/documents/spelling.hpp"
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
  std::string text = comparable(argument);
  std::erase_if(text, [](char each) { return each == ' ' || each == '+'; });
  if (text.ends_with("n0")) text.pop_back();
  if (text.starts_with("1n") || text.starts_with("-1n")) text.erase(text.find('1'), 1);
  if (text.starts_with("0n")) text.erase(0, 2);
  return text == "even" ? "2n" : text == "odd" ? "2n1" : text;
}

/// Adds the selector. Where its first compound has :is(), that is once for each argument, which takes its
/// place.
void add_written_out(Selector selector, std::vector<Selector>& all) {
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
      add_written_out(std::move(written), all);
    }
    return;
  }
  if (all.size() * size_of(selector) > limits::selector_parts) refuse_growth();
  all.push_back(std::move(selector));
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
      add_written_out(std::move(selector), all);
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
      for (const char* combinator : {">", "+", "~"}) {
        if (tokens_.skip_delimiter(combinator)) compound.combinator = *combinator;
      }
      do {
        read_simple(compound.parts, depth);
      } while (!has_ended() && !tokens_.peek().after_space &&
               !is_one_of(tokens_.peek().source, {">", "+", "~"}));
    } while (!has_ended());
    return selector;
  }

  [[nodiscard]] bool has_ended() const {
    return !is_valid_ || tokens_.at_end() || tokens_.at(Token::Kind::comma) || tokens_.at(Token::Kind::close);
  }

  std::string name() {
    is_valid_ = is_valid_ && tokens_.at(Token::Kind::ident);
    return tokens_.take().exact_name();
  }

  void read_simple(std::vector<SimpleSelector>& parts, int depth) {
    if (++parts_ > limits::functions) refuse_growth();
    if (tokens_.at(Token::Kind::hash)) {
      parts.push_back({Simple::id, tokens_.take().exact_name()});
    } else if (tokens_.skip_delimiter("&")) {
      parts.push_back(parent());
    } else if (tokens_.skip_delimiter(".")) {
      parts.push_back({Simple::class_name, name()});
    } else if (tokens_.skip_delimiter("[")) {
      parts.push_back(attribute());
    } else if (tokens_.skip_delimiter(":")) {
      parts.push_back(pseudo(depth));
    } else if (tokens_.skip_delimiter("|")) {
      // What came before was a namespace, which makes no difference here.
      parts.clear();
    } else if (!tokens_.skip_delimiter("*")) {
      is_valid_ = is_valid_ && tokens_.at(Token::Kind::ident);
      parts.push_back({Simple::type, tokens_.take().text});
    }
  }

  SimpleSelector attribute() {
    SimpleSelector result{Simple::attribute};
    while (!tokens_.at_end() && !tokens_.at(Token::Kind::delimiter, "]")) {
      const Token token = tokens_.take();
      const std::string word = token.kind == Token::Kind::ident ? token.exact_name() : token.text;
      if (result.name.empty()) {
        result.name = word;
      } else if (result.argument == "|" && token.kind == Token::Kind::ident) {
        result = {Simple::attribute, word};
      } else if (token.source != "=" || result.argument.empty()) {
        result.argument += word;
      }
    }
    is_valid_ = is_valid_ && tokens_.skip_delimiter("]");
    return result;
  }

  SimpleSelector pseudo(int depth) {
    const bool has_two_colons = tokens_.skip_delimiter(":");
    SimpleSelector result{Simple::pseudo_class, tokens_.peek().text};
    if (has_two_colons || is_one_of(result.name, {"before", "after", "first-line", "first-letter"}))
      result.kind = Simple::pseudo_element;
    if (!tokens_.at(Token::Kind::function)) {
      name();
    } else if (is_one_of(result.name, {"is", "where", "not", "has"})) {
      tokens_.take();
      while (is_valid_ && !tokens_.skip_close()) {
        add_written_out(complex(depth + 1), result.selectors);
        tokens_.skip(Token::Kind::comma);
      }
    } else {
      std::string_view argument = tokens_.take_component();
      argument.remove_prefix(argument.find('(') + 1);
      if (argument.ends_with(')')) argument.remove_suffix(1);
      result.argument = result.name.starts_with("nth-") ? shortest_step(argument) : comparable(argument);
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
  bool is_valid_ = true;
};

std::string text_of_part(const SimpleSelector& part) {
  switch (part.kind) {
    case Simple::type: return part.name;
    case Simple::attribute: {
      const bool has_sign = !part.argument.empty() && !part.argument.starts_with('=');
      return fmt::format("[{}{}]", part.name,
                         has_sign ? std::string(part.argument).insert(1, "=") : part.argument);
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
