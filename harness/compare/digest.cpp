#include "harness/compare/digest.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <unordered_set>

#include "cases/documents/spelling.hpp"
#include "oracle/css/tokens.hpp"

namespace plumbline {
namespace {

/// :is() and :where() forgive what they do not know.
void add_doubtful_pseudos(const Selector& selector, std::set<std::string>& names) {
  for (const CompoundSelector& compound : selector) {
    for (const SimpleSelector& part : compound.parts) {
      if (part.kind < SimpleSelector::Kind::pseudo_class || part.name == "is" || part.name == "where")
        continue;
      const std::string name =
          fmt::format("{}{}", part.kind == SimpleSelector::Kind::pseudo_class ? ":" : "::", part.name);
      const bool has_arguments = !part.argument.empty() || !part.selectors.empty();
      if (!is_known_pseudo(name + (has_arguments ? "(" : "")) || part.argument.starts_with('('))
        names.insert(name);
      for (const Selector& each : part.selectors) add_doubtful_pseudos(each, names);
    }
  }
}

/// An engine that knows both takes a rule with no prefix before one with it, wherever they stand.
bool overrides(const KeyframesRule& later, const KeyframesRule& earlier, bool is_later) {
  if ((!later.conditions.empty() && later.conditions != earlier.conditions) ||
      (later.prefix == "-moz-" && earlier.prefix != "-moz-"))
    return false;
  if (later.layer != earlier.layer) return later.layer > earlier.layer;
  return later.prefix.empty() != earlier.prefix.empty() ? later.prefix.empty() : is_later;
}

}  // namespace

std::string Reach::in_words() const {
  return fmt::format("{}{}{}", text, rule->conditions.empty() ? "" : " in ",
                     fmt::join(rule->conditions, " "));
}

Difference::Side side_of(const CssDeclaration& declaration, const RulePlace& place) {
  return {declaration.line,
          fmt::format("{}: {}{}", declaration.name, verbatim(declaration.value),
                      declaration.is_important ? " !important" : ""),
          std::string(place.file)};
}

Difference::Side Assignment::side() const { return side_of(*declaration, *reach->rule); }

std::string Assignment::rank() const {
  return fmt::format("{} {} {}", declaration->is_important, reach->layer, fmt::join(reach->specificity, " "));
}

std::vector<std::string> dashed_names_in(std::string_view text) {
  std::vector<std::string> names;
  for (Tokens tokens(text, Tokens::Syntax::style_sheet); !tokens.at_end(); tokens.take()) {
    if (tokens.at(Token::Kind::ident) && is_custom_property(tokens.peek().text))
      names.push_back(tokens.peek().exact_name());
  }
  return names;
}

std::vector<std::string> animation_names_in(std::string_view value) {
  std::vector<std::string> names;
  for (const std::string_view item : split_at_commas(value)) {
    const Token token = first_token_of(item);
    names.push_back(token.kind != Token::Kind::ident ? token.text
                    : token.text == "none"           ? ""
                                                     : token.exact_name());
  }
  return names;
}

Digest::Digest(const Sheet& digested) : sheet(digested) {
  for (const StyleRule& rule : sheet.rules) add_rule(rule);
  std::ranges::stable_sort(assignments, {}, [](const Assignment& each) { return each.declaration->offset; });
  drop_overridden();
  for (const KeyframesRule& rule : sheet.keyframes) add_keyframes(rule);
}

std::string Digest::layer_of(const RulePlace& place) const {
  return place.layer.size() > 1 ? sheet.layer_names[place.layer.end()[-2]] : "";
}

const std::vector<Longhand>& Digest::expanded(const CssDeclaration& declaration) {
  const auto [known, is_new] =
      longhands_.try_emplace(fmt::format("{}:{}", declaration.name, declaration.value));
  if (is_new) {
    known->second = longhands_of(declaration);
    for (std::string& name : dashed_names_in(declaration.value)) used_variables.insert(std::move(name));
  }
  return known->second;
}

void Digest::add_rule(const StyleRule& rule) {
  const std::size_t first = reaches_.size();
  for (const CssDeclaration& declaration : rule.declarations) {
    const std::vector<Longhand>& longhands = expanded(declaration);
    if (!longhands.empty() && reaches_.size() == first) {
      std::set<std::string> needs;
      for (const Selector& each : rule.selectors) add_doubtful_pseudos(each, needs);
      for (const Selector& each : rule.selectors)
        reaches_.push_back({&rule, &each, text_of(each), specificity_of(each),
                            fmt::format("{}", fmt::join(needs, ", ")), layer_of(rule)});
    }
    for (const Longhand& longhand : longhands) {
      for (std::size_t index = first; index < reaches_.size(); ++index)
        assignments.push_back({&longhand, &declaration, &reaches_[index]});
    }
  }
}

/// An assignment is overridden by a later or an important one with the same selector and layer, if that holds
/// whenever it does itself.
void Digest::drop_overridden() {
  std::unordered_set<std::string> winners;
  for (const bool is_important : {true, false}) {
    for (auto each = assignments.rbegin(); each != assignments.rend(); ++each) {
      if (each->declaration->is_important != is_important) continue;
      const auto& [name, value, is_certain, is_opaque, counted_part] = *each->longhand;
      const Reach& reach = *each->reach;
      const std::string subject =
          fmt::format("{}\n{}\n{}\n{}\n", name, reach.text, fmt::join(reach.specificity, " "), reach.layer);
      const std::string conditions = fmt::format("{}\n", fmt::join(reach.rule->conditions, " "));
      const std::string own = subject + conditions + reach.needs;
      const std::string repeated =
          is_certain ? "" : fmt::format("{}\n{}: {}", own, each->declaration->name, verbatim(value));
      // A rule in @scope wins by its nearness to the root, and not by its place.
      const bool may_yield = conditions.find("@scope") == std::string::npos;
      if (winners.contains(own) || winners.contains(repeated) || winners.contains(subject + conditions) ||
          (may_yield &&
           (winners.contains(subject + "\n") || winners.contains(subject + "\n" + reach.needs)))) {
        each->longhand = nullptr;
      } else {
        winners.insert(is_certain ? own : repeated);
      }
    }
  }
  std::erase_if(assignments, [](const Assignment& each) { return each.longhand == nullptr; });
}

void Digest::add_keyframes(const KeyframesRule& rule) {
  if (!rule.prefix.empty() && rule.prefix != "-webkit-" && rule.prefix != "-moz-") return;
  std::vector<Keyframes>& named = animations[rule.name];
  if (std::ranges::any_of(named, [&](const Keyframes& each) { return overrides(*each.rule, rule, false); }))
    return;
  std::erase_if(named, [&](const Keyframes& each) { return overrides(rule, *each.rule, true); });
  Keyframes& keyframes = named.emplace_back(Keyframes{&rule, layer_of(rule)});
  for (const KeyframeBlock& block : rule.blocks) {
    std::vector<KeyframeValue> frames;
    std::map<std::string, std::string> own;
    for (const CssDeclaration& declaration : block.declarations) {
      for (const Longhand& each : expanded(declaration)) {
        if (each.name.starts_with("animation-"))
          own[each.name] = (each.is_certain ? "" : own[each.name] + " ") + each.value;
        if (!each.name.starts_with("animation-") || each.name == "animation-timing-function")
          frames.push_back({&each, &declaration, &block});
      }
    }
    for (KeyframeValue& frame : frames) {
      frame.easing = own["animation-timing-function"];
      frame.composition = own["animation-composition"];
      std::vector<KeyframeValue>& track = keyframes.tracks[frame.longhand->name];
      // Engines disagree on whether keyframes at one offset merge if their easing differs, so both stay.
      const auto is_overridden = [&](const KeyframeValue& each) {
        return each.block->offset == block.offset && each.block->range == block.range &&
               each.easing == frame.easing && each.composition == frame.composition &&
               (frame.longhand->is_certain || each.longhand->value == frame.longhand->value);
      };
      while (!track.empty() && is_overridden(track.back())) track.pop_back();
      track.push_back(frame);
    }
  }
}

}  // namespace plumbline
