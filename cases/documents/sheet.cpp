#include "cases/documents/sheet.hpp"

#include <fmt/format.h>

#include <set>

#include "cases/documents/spelling.hpp"
#include "oracle/css/variables.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

bool mentions_transforms(std::string_view text) {
  for (Tokens tokens(text, Tokens::Syntax::style_sheet); !tokens.at_end(); tokens.take()) {
    if (tokens.at(Token::Kind::ident) && property_named(without_prefix(tokens.peek().text))) return true;
  }
  return false;
}

/// Returns nothing if the list is invalid (CSS Animations 1, §3). A percentage may be of a named range of the
/// timeline (Scroll-driven Animations 1), and `ranges` gains each name, or an empty one for the whole.
std::optional<std::vector<Decimal>> keyframe_offsets(std::string_view prelude,
                                                     std::set<std::string>& ranges) {
  std::vector<Decimal> offsets;
  Tokens tokens(prelude);
  do {
    const Token first = tokens.take();
    const bool has_range = first.kind == Token::Kind::ident && tokens.at(Token::Kind::percentage);
    const Token token = has_range ? tokens.take() : first;
    ranges.insert(has_range ? first.text : "");
    const double percent = token.number.to_double();
    if (token.kind == Token::Kind::ident && (token.text == "from" || token.text == "to")) {
      offsets.push_back(Decimal::of(token.text == "to" ? 1 : 0));
    } else if (token.kind == Token::Kind::percentage && percent >= 0 && percent <= 100) {
      offsets.push_back(Decimal::of(false, token.number.digits(), token.number.exponent() - 2));
    } else {
      return std::nullopt;
    }
  } while (tokens.skip(Token::Kind::comma));
  return tokens.at_end() ? std::optional(offsets) : std::nullopt;
}

}  // namespace

class SheetReader {
 public:
  explicit SheetReader(Sheet& sheet) : sheet_(sheet) {}

  /// This is what the rules around a block make of it.
  struct Surroundings {
    const std::vector<Selector>* selectors;
    RuleConditions conditions;
    std::string layer_name;
    std::vector<std::size_t> layer;
  };

  void read_block(CssRule& block, const Surroundings& around) {
    if (around.selectors->empty()) {
      leave_out(block.declarations, "it stands in no style rule");
    } else if (!block.declarations.empty()) {
      StyleRule& rule = sheet_.rules.emplace_back(StyleRule{block.line, *around.selectors, around.conditions,
                                                            around.layer, std::move(block.declarations)});
      // What is in no sublayer comes after all that is.
      rule.layer.push_back(SIZE_MAX);
      for (CssDeclaration& each : rule.declarations) each.offset += sheet_.bytes_;
    }
    for (CssRule& rule : block.rules) read_rule(rule, around);
  }

 private:
  void leave_out(const std::vector<CssDeclaration>& declarations, std::string_view cause) {
    for (const CssDeclaration& each : declarations) {
      if (transform_property_of(each))
        sheet_.omissions.push_back(
            {each.line, fmt::format("{}: {:.60}, since {}", each.name, tidied(each.value), cause)});
    }
  }

  void leave_out(const CssRule& rule, std::string_view cause) {
    leave_out(rule.declarations, cause);
    for (const CssRule& each : rule.rules) leave_out(each, cause);
  }

  void read_rule(CssRule& rule, const Surroundings& around) {
    const std::string& name = rule.at_name;
    if (name.empty()) return read_style_rule(rule, around);
    if (without_prefix(name) == "keyframes") return read_keyframes(rule, around);
    if (name == "property") return read_registration(rule);
    if (name == "import") return sheet_.imports.push_back(rule);
    Surroundings inner = around;
    if (name == "layer") {
      for (const std::string_view each : split_at_commas(rule.prelude)) inner = in_layer(around, each);
    } else if (name == "media" || name == "supports" || name == "container" || name == "scope" ||
               name == "starting-style" || without_prefix(name) == "document") {
      auto [known, is_new] = conditions_.try_emplace(name + " " + std::string(rule.prelude));
      if (is_new) known->second = comparable_condition(name, rule.prelude);
      const auto place = std::ranges::lower_bound(inner.conditions, known->second);
      const bool says_nothing = known->second == "@media all" || known->second == "@media ";
      if (!says_nothing && (place == inner.conditions.end() || *place != known->second))
        inner.conditions.insert(place, known->second);
    } else {
      return leave_out(rule, fmt::format("no engine applies it to an element from inside @{:.40}", name));
    }
    read_block(rule, inner);
  }

  Surroundings in_layer(Surroundings around, std::string_view name) {
    std::vector<std::string> parts;
    for (Tokens tokens(name, Tokens::Syntax::style_sheet); !tokens.at_end(); tokens.take()) {
      if (tokens.at(Token::Kind::ident)) parts.push_back(tokens.peek().exact_name());
    }
    // A layer with no name is another one each time.
    if (parts.empty()) parts.push_back(std::to_string(sheet_.layers_.size()));
    for (const std::string& part : parts)
      around.layer.push_back(
          sheet_.layers_.try_emplace(around.layer_name += " " + part, sheet_.layers_.size()).first->second);
    return around;
  }

  void read_style_rule(CssRule& rule, Surroundings around) {
    std::optional<std::vector<Selector>> selectors;
    try {
      selectors = parse_selectors(rule.prelude, *around.selectors);
    } catch (const QueryError& error) {
      throw QueryError(fmt::format("{}: {}", rule.line, error.what()));
    }
    if (!selectors) {
      const std::string prelude = tidied(rule.prelude);
      if (mentions_transforms(prelude))
        sheet_.omissions.push_back(
            {rule.line, fmt::format("'{:.60}', which a brace turns into a selector", prelude)});
      return leave_out(rule, fmt::format("the selector '{:.60}' is invalid", prelude));
    }
    around.selectors = &*selectors;
    read_block(rule, around);
  }

  void read_keyframes(CssRule& rule, const Surroundings& around) {
    Tokens tokens(rule.prelude, Tokens::Syntax::style_sheet);
    const Token name = tokens.take();
    if (!tokens.at_end() || (name.kind != Token::Kind::ident && name.kind != Token::Kind::string))
      return leave_out(rule, "its @keyframes rule has no valid name");
    KeyframesRule read{rule.line, name.kind == Token::Kind::ident ? name.exact_name() : name.text,
                       rule.at_name.substr(0, rule.at_name.rfind('k')), around.conditions};
    leave_out(rule.declarations, "it stands in no keyframe");
    std::set<std::string> ranges;
    for (CssRule& block : rule.rules) {
      std::optional<std::vector<Decimal>> offsets;
      try {
        offsets = keyframe_offsets(block.prelude, ranges);
      } catch (const QueryError&) {
        // A number past the limits is no percentage from 0 to 100.
      }
      if (!offsets)
        leave_out(block,
                  fmt::format("'{:.60}' is no list of from, to and 0% to 100%", tidied(block.prelude)));
      const auto ignored = std::stable_partition(block.declarations.begin(), block.declarations.end(),
                                                 std::not_fn(&CssDeclaration::is_important));
      if (offsets) leave_out({ignored, block.declarations.end()}, "a keyframe ignores what is !important");
      block.declarations.erase(ignored, block.declarations.end());
      for (const Decimal& offset : offsets.value_or(std::vector<Decimal>{}))
        read.blocks.push_back({offset, block.line, block.declarations});
    }
    if (ranges.size() > 1)
      return leave_out(rule, "the order of keyframes in several ranges of a timeline depends on the layout");
    std::ranges::stable_sort(read.blocks, {},
                             [](const KeyframeBlock& each) { return each.offset.to_double(); });
    sheet_.keyframes.push_back(std::move(read));
  }

  void read_registration(const CssRule& rule) {
    Registration& registration =
        sheet_.registrations[Tokens(rule.prelude, Tokens::Syntax::style_sheet).peek().exact_name()] = {
            rule.line};
    for (const CssDeclaration& each : rule.declarations) {
      if (each.name == "initial-value") registration.initial_value = each.value;
      if (each.name == "inherits") registration.inherits = tidied(each.value) != "false";
    }
  }

  Sheet& sheet_;
  /// A sheet has the same few conditions many times over.
  std::map<std::string, std::string> conditions_;
};

void Sheet::append(std::string text, long first_line) {
  ParsedCss parsed = parse_style_sheet(texts_.emplace_back(std::move(text)), first_line);
  for (const CssError& error : parsed.errors) {
    if (mentions_transforms(error.text))
      omissions.push_back({error.line, fmt::format("'{:.60}', which is neither a declaration nor a rule",
                                                   tidied(error.text))});
  }
  const std::vector<Selector> none;
  SheetReader(*this).read_block(parsed.top, {&none});
  bytes_ += texts_.back().size();
}

std::optional<Property> transform_property_of(const CssDeclaration& declaration) {
  return property_named(without_prefix(declaration.name));
}

}  // namespace plumbline
