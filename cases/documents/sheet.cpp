#include "cases/documents/sheet.hpp"

#include <fmt/format.h>

#include <span>
#include <utility>

#include "cases/documents/conditions.hpp"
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

bool always_holds(const std::string& condition) {
  return condition == "@media all" || condition == "@media ";
}

/// A layer may have no name.
bool is_layer_name(std::string_view text) {
  Tokens tokens(text, Tokens::Syntax::style_sheet);
  if (tokens.at_end()) return true;
  while (tokens.skip(Token::Kind::ident)) {
    if (tokens.at_end()) return true;
    if (tokens.peek().after_space || !tokens.skip_delimiter(".") || tokens.peek().after_space) return false;
  }
  return false;
}

/// Returns a block with no declarations for each offset, or nothing if the list is invalid (CSS Animations 1,
/// §3).
std::optional<std::vector<KeyframeBlock>> keyframe_offsets(std::string_view prelude) {
  std::vector<KeyframeBlock> offsets;
  Tokens tokens(prelude);
  do {
    const Token first = tokens.take();
    const bool has_range = first.kind == Token::Kind::ident && tokens.at(Token::Kind::percentage);
    const Token token = has_range ? tokens.take() : first;

    const double percent = token.number.to_double();
    if (token.kind == Token::Kind::ident && (token.text == "from" || token.text == "to")) {
      offsets.push_back({Decimal::of(token.text == "to" ? 1 : 0)});
    } else if (token.kind == Token::Kind::percentage && (has_range || (percent >= 0 && percent <= 100))) {
      offsets.push_back(
          {.offset = Decimal::of(percent < 0, token.number.digits(), token.number.exponent() - 2),
           .range = has_range ? first.text : ""});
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
  struct Surroundings : RulePlace {
    const std::vector<Selector>* selectors = nullptr;
    std::string layer_name;
    /// These are the sheets that are being imported, outermost first.
    std::vector<std::string_view> files;

    /// What is in no sublayer comes after all that is.
    [[nodiscard]] RulePlace place() const {
      RulePlace own = *this;
      own.layer.push_back(SIZE_MAX);
      return own;
    }
  };

  void read_sheet(std::string text, long first_line, Surroundings around) {
    const std::string& kept = sheet_.texts_.emplace_back(std::move(text));
    ParsedCss parsed = parse_style_sheet(kept, first_line);
    for (const CssError& error : parsed.errors) {
      if (mentions_transforms(error.text))
        sheet_.omissions.push_back(
            {error.line,
             fmt::format("'{:.60}', which is neither a declaration nor a rule", tidied(error.text))});
    }
    const std::vector<Selector> none;
    around.selectors = &none;
    // An @import counts only in front of all other rules (CSS Cascade 5, §2).
    std::vector<CssRule>& rules = parsed.top.rules;
    const auto is_early = [](const CssRule& each) {
      return each.at_name == "import" || each.at_name == "charset" ||
             (each.at_name == "layer" && !each.has_block);
    };
    const auto body = std::ranges::find_if_not(rules, is_early);
    for (CssRule& rule : std::span(rules.begin(), body))
      rule.at_name == "import" ? read_import(rule, around) : read_rule(rule, around);
    first_byte_ = std::exchange(sheet_.bytes_, sheet_.bytes_ + kept.size());
    for (CssRule& rule : std::span(body, rules.end())) read_rule(rule, around);
  }

  void read_block(CssRule& block, const Surroundings& around) {
    if (around.selectors->empty()) {
      leave_out(block.declarations, "it stands in no style rule");
      if (!block.declarations.empty())
        keep_unread({block.at_name, {}, block.line, std::move(block.declarations)}, around);
    } else if (!block.declarations.empty()) {
      StyleRule& rule = sheet_.rules.emplace_back(
          StyleRule{around.place(), block.line, *around.selectors, std::move(block.declarations)});
      for (CssDeclaration& each : rule.declarations) each.offset += first_byte_;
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

  void keep_unread(CssRule rule, const Surroundings& around) {
    sheet_.unread.push_back({around.place(), std::move(rule), *around.selectors});
  }

  void add_condition(Surroundings& around, const std::string& name, std::string_view prelude) {
    auto [known, is_new] = conditions_.try_emplace(name + " " + std::string(prelude));
    if (is_new) known->second = comparable_condition(name, prelude);
    const auto place = std::ranges::lower_bound(around.conditions, known->second);
    if (!always_holds(known->second) && (place == around.conditions.end() || *place != known->second))
      around.conditions.insert(place, known->second);
  }

  void read_rule(CssRule& rule, const Surroundings& around) {
    if (std::exchange(rule.follows_semicolon, false) && around.selectors->empty()) {
      Surroundings doubtful = around;
      add_condition(doubtful, "supports", "(a semicolon in front of a rule)");
      return read_rule(rule, doubtful);
    }
    const std::string& name = rule.at_name;
    if (name.empty()) return read_style_rule(rule, around);
    if (without_prefix(name) == "keyframes" && around.selectors->empty()) return read_keyframes(rule, around);
    if (name == "import") return;
    if (name == "property") read_registration(rule);
    Surroundings inner = around;
    const std::vector<std::string_view> layers =
        name == "layer" ? split_at_commas(rule.prelude) : decltype(layers){};
    const bool names_layers = !layers.empty() &&
                              (rule.has_block ? layers.size() == 1 : !rule.prelude.empty()) &&
                              std::ranges::all_of(layers, is_layer_name);
    if (names_layers) {
      for (const std::string_view each : layers) inner = in_layer(around, each);
    } else if (name == "media" || name == "supports" || name == "container" || name == "scope" ||
               name == "starting-style" || without_prefix(name) == "document") {
      add_condition(inner, name, rule.prelude);
    } else {
      leave_out(rule, fmt::format("no engine applies it to an element from inside @{:.40}", name));
      return keep_unread(rule, around);
    }
    read_block(rule, inner);
  }

  /// CSS Cascade 5, §2.
  void read_import(CssRule rule, Surroundings around) {
    Tokens tokens(rule.prelude, Tokens::Syntax::style_sheet);
    const bool is_function = tokens.skip_function("url");
    if (!tokens.at(Token::Kind::string) && !tokens.at(Token::Kind::url)) return keep_unread(rule, around);
    const std::string address = tokens.take().text;
    if (is_function) tokens.skip_close();
    if (tokens.skip_keyword("layer")) {
      around = in_layer(around, "");
    } else if (tokens.at(Token::Kind::function, "layer")) {
      around = in_layer(around, inside_of(tokens.take_component()));
    }
    if (tokens.at(Token::Kind::function, "supports"))
      add_condition(around, "supports", fmt::format("({})", inside_of(tokens.take_component())));
    if (!tokens.at_end()) add_condition(around, "media", {tokens.peek().source.data(), rule.prelude.end()});

    Sheet::Imported imported =
        sheet_.find_import ? sheet_.find_import(address, around.file) : Sheet::Imported{address};
    const std::string_view path = sheet_.texts_.emplace_back(std::move(imported.path));
    if (!imported.text) {
      rule.prelude = path;
      return keep_unread(rule, around);
    }
    if (std::ranges::count(around.files, path) > 0) return;
    if (++sheet_.imports_ > limits::functions || around.files.size() > limits::document_depth ||
        sheet_.bytes_ > limits::document_bytes)
      throw DocumentError(
          rule.line, fmt::format("its imports are past the limit of {} files, {} levels or {} MiB",
                                 limits::functions, limits::document_depth, limits::document_bytes >> 20));
    around.files.push_back(around.file = path);
    read_sheet(std::move(*imported.text), 1, around);
  }

  Surroundings in_layer(Surroundings around, std::string_view name) {
    std::vector<std::string> parts;
    for (Tokens tokens(name, Tokens::Syntax::style_sheet); !tokens.at_end(); tokens.take()) {
      if (tokens.at(Token::Kind::ident)) parts.push_back(tokens.peek().exact_name());
    }
    // A layer with no name is another one each time.
    if (parts.empty()) parts.push_back(std::to_string(sheet_.layers_.size()));
    for (const std::string& part : parts) {
      around.layer_name += (around.layer_name.empty() ? "" : ".") + part;
      const auto [known, is_new] = sheet_.layers_.try_emplace(around.layer_name, sheet_.layers_.size());
      if (is_new) sheet_.layer_names.push_back(around.layer_name);
      around.layer.push_back(known->second);
    }
    return around;
  }

  void read_style_rule(CssRule& rule, Surroundings around) {
    std::optional<std::vector<Selector>> selectors;
    try {
      selectors = parse_selectors(rule.prelude, *around.selectors);
    } catch (const QueryError& error) {
      throw DocumentError(rule.line, error.what());
    }
    if (!selectors) {
      const std::string prelude = tidied(rule.prelude);
      if (mentions_transforms(prelude))
        sheet_.omissions.push_back(
            {rule.line, fmt::format("'{:.60}', which a brace turns into a selector", prelude)});
      leave_out(rule, fmt::format("the selector '{:.60}' is invalid", prelude));
      return keep_unread(rule, around);
    }
    around.selectors = &*selectors;
    read_block(rule, around);
  }

  void read_keyframes(CssRule& rule, const Surroundings& around) {
    Tokens tokens(rule.prelude, Tokens::Syntax::style_sheet);
    const Token name = tokens.take();
    if (!tokens.at_end() || (name.kind != Token::Kind::ident && name.kind != Token::Kind::string) ||
        (name.kind == Token::Kind::ident && name.text == "none") || !rule.has_block)
      return leave_out(rule, "its @keyframes rule has no valid name");
    KeyframesRule read{around.place(), rule.line,
                       name.kind == Token::Kind::ident ? name.exact_name() : name.text,
                       rule.at_name.substr(0, rule.at_name.rfind("keyframes"))};
    leave_out(rule.declarations, "it stands in no keyframe");

    for (CssRule& block : rule.rules) {
      std::optional<std::vector<KeyframeBlock>> offsets;
      try {
        if (block.at_name.empty() && !block.follows_semicolon) offsets = keyframe_offsets(block.prelude);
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
      for (const KeyframeBlock& each : offsets.value_or(std::vector<KeyframeBlock>{}))
        read.blocks.push_back({each.offset, block.line, block.declarations, each.range});
    }
    std::ranges::stable_sort(read.blocks, {},
                             [](const KeyframeBlock& each) { return each.offset.to_double(); });
    sheet_.keyframes.push_back(std::move(read));
  }

  void read_registration(const CssRule& rule) {
    Registration& registration =
        sheet_.registrations[first_token_of(rule.prelude).exact_name()] = {rule.line};
    for (const CssDeclaration& each : rule.declarations) {
      if (each.name == "initial-value") registration.initial_value = each.value;
      if (each.name == "inherits") registration.inherits = tidied(each.value) != "false";
    }
  }

  Sheet& sheet_;
  /// The declarations of the text at hand come after this many bytes of others.
  std::size_t first_byte_ = 0;

  /// A sheet has the same few conditions many times over.
  std::map<std::string, std::string> conditions_;
};

void Sheet::append(std::string text, long first_line, const RuleConditions& conditions) {
  SheetReader(*this).read_sheet(std::move(text), first_line, {{.conditions = conditions}});
}

void Sheet::append_attribute(std::string text, long line, const std::string& element) {
  const Selector selector{{' ', {{SimpleSelector::Kind::type, element}}}};
  rules.push_back({{.layer = {SIZE_MAX}},
                   line,
                   {selector},
                   parse_block_contents(texts_.emplace_back(std::move(text)), line).top.declarations});
}

RuleConditions media_conditions(std::string_view media) {
  const std::string condition = comparable_condition("media", media);
  return always_holds(condition) ? RuleConditions{} : RuleConditions{condition};
}

std::optional<Property> transform_property_of(const CssDeclaration& declaration) {
  return property_named(without_prefix(declaration.name));
}

}  // namespace plumbline
