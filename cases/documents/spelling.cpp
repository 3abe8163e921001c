#include "cases/documents/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/json.hpp"
#include "oracle/css/functions.hpp"
#include "oracle/css/variables.hpp"

namespace plumbline {
namespace {

using TokenKind = Token::Kind;

Tokens tokens_of(std::string_view text) { return Tokens(text, Tokens::Syntax::style_sheet); }

bool is_numeric(const Token& token) {
  return token.kind == TokenKind::number || token.kind == TokenKind::percentage ||
         token.kind == TokenKind::dimension;
}

std::string tidy_spelling(const Token& token) {
  const auto is_plain = [](char each) {
    return (each >= 'a' && each <= 'z') || (each >= '0' && each <= '9') || each == '-';
  };
  const bool has_plain_name =
      !token.text.empty() && token.text.front() >= 'a' && std::ranges::all_of(token.text, is_plain);
  if (has_plain_name && token.kind == TokenKind::ident) return token.text;
  if (has_plain_name && token.kind == TokenKind::function) {
    const TransformFunction* function = transform_function_named(token.text);
    return (function != nullptr ? std::string(function->name) : token.text) + "(";
  }
  std::string source(token.source);
  if (token.kind == TokenKind::dimension) std::ranges::transform(source, source.begin(), lower_case);
  return source;
}

/// Says whether the two would be read as other tokens, with nothing between them.
bool would_join(std::string_view first, std::string_view second) {
  const std::string both = std::string(first).append(second);
  return tokens_of(both).peek().source != first;
}

}  // namespace

std::string tidied(std::string_view value) {
  std::string text;
  std::string previous;
  for (Tokens tokens = tokens_of(value); !tokens.at_end();) {
    const Token token = tokens.take();
    std::string spelling = tidy_spelling(token);
    const bool is_tight = previous.empty() || previous.ends_with('(') || token.kind == TokenKind::comma ||
                          token.kind == TokenKind::close;
    const bool starts_function = previous == ")" && token.kind == TokenKind::function;
    if (!is_tight && (token.after_space || previous == "," || starts_function)) {
      text += ' ';
    } else if (!is_tight && would_join(previous, spelling)) {
      // Only + and - care whether white space or a comment stands beside them.
      text += token.kind == TokenKind::delimiter || previous == "+" || previous == "-" ? "/**/" : " ";
    }
    text += previous = std::move(spelling);
  }
  return text;
}

std::string comparable(std::string_view value, int digits) {
  std::string text;
  for (Tokens tokens = tokens_of(value); !tokens.at_end();) {
    const Token token = tokens.take();
    const bool ends_comparison = token.source == "=" && !token.after_space && !text.empty() &&
                                 (text.back() == '<' || text.back() == '>');
    if (!text.empty() && !ends_comparison) text += ' ';
    if (token.kind == TokenKind::string || token.kind == TokenKind::url) {
      text += Json(token.text).str();
    } else if (is_numeric(token)) {
      const double number = Json(token.source.substr(0, number_length(token.source))).to_double();
      text += fmt::format("{:.{}g}{}", number * (1 + 1e-14), digits,
                          token.kind == TokenKind::percentage ? "%" : token.text);
    } else {
      if (token.kind == TokenKind::hash) text += '#';
      text +=
          token.kind == TokenKind::ident && is_custom_property(token.text) ? token.exact_name() : token.text;
      if (token.kind == TokenKind::function) text += '(';
    }
  }
  return text;
}

std::string verbatim(std::string_view text) {
  std::string result;
  for (Tokens tokens = tokens_of(text); !tokens.at_end();) {
    const Token token = tokens.take();
    const bool is_tight = result.empty() || result.ends_with('(') || result.ends_with(',') ||
                          token.kind == TokenKind::comma || token.kind == TokenKind::close;
    result.append(token.after_space && !is_tight ? " " : "").append(token.source);
  }
  return result;
}

std::vector<std::string_view> components_of(std::string_view text) {
  std::vector<std::string_view> components;
  for (Tokens tokens = tokens_of(text); !tokens.at_end();) components.push_back(tokens.take_component());
  return components;
}

Token first_token_of(std::string_view component) { return tokens_of(component).peek(); }

std::string_view inside_of(std::string_view component) {
  component.remove_prefix(first_token_of(component).source.size());
  if (component.ends_with(')')) component.remove_suffix(1);
  return component;
}

std::vector<std::string_view> split_at_commas(std::string_view text) {
  std::vector<std::string_view> parts;
  const char* start = text.data();
  for (Tokens tokens = tokens_of(text); !tokens.at_end();) {
    if (tokens.at(TokenKind::comma)) {
      parts.emplace_back(start, tokens.peek().source.data());
      start = tokens.peek().source.end();
    }
    tokens.take_component();
  }
  parts.emplace_back(start, text.end());
  return parts;
}

std::vector<std::string> variables_in(std::string_view value) {
  std::vector<std::string> names;
  for (Tokens tokens = tokens_of(value); !tokens.at_end();) {
    if (!tokens.skip_function("var")) {
      tokens.take();
    } else if (tokens.at(TokenKind::ident)) {
      names.push_back(tokens.take().exact_name());
    }
  }
  return names;
}

std::string_view without_prefix(std::string_view name) {
  const std::size_t end = name.find('-', 1);
  return name.starts_with('-') && end > 1 && end != std::string_view::npos ? name.substr(end + 1) : name;
}

}  // namespace plumbline
