#include "harness/compare/sheet_view.hpp"

#include "cases/documents/spelling.hpp"

namespace plumbline {

SheetView::SheetView(const Sheet& viewed) : sheet(viewed), cascade(viewed) {
  std::map<std::pair<std::string, RuleConditions>, const KeyframesRule*> last;
  for (const KeyframesRule& rule : sheet.keyframes) {
    if (!rule.prefix.empty() && rule.prefix != "-webkit-") continue;
    const KeyframesRule*& counting = last[{rule.name, rule.conditions}];
    if (counting == nullptr || rule.prefix.size() <= counting->prefix.size()) counting = &rule;
  }
  for (const auto& [key, rule] : last) {
    const auto is_animated = [rule = rule](const PropertyInfo& info) {
      return !track_of(*rule, info.property).empty();
    };
    if (std::ranges::none_of(properties(), is_animated)) continue;
    animations[key.first][key.second] = rule;
    names_in_lower_case_[tidied(key.first)] = key.first;
  }
}

const CssDeclaration* SheetView::declaration_of(const Target& target, std::string_view name) const {
  return cascade.winner(text_of(*target.selector), target.conditions, std::string(name));
}

const CssDeclaration* SheetView::plainer_declaration_of(const Target& target, std::string_view name) const {
  for (const std::string& selector : plainer_selectors(*target.selector)) {
    if (const CssDeclaration* found = cascade.winner(selector, target.conditions, std::string(name)))
      return found;
  }
  return nullptr;
}

std::string SheetView::value_of(const CssDeclaration& declaration, const Target& target) const {
  Settled settled = cascade.settled(declaration.value, target);
  return settled.obstacle.empty() ? std::move(settled.value) : tidied(declaration.value);
}

const CssDeclaration* SheetView::either_of(const std::string& selector, const RuleConditions& conditions,
                                           const std::string& shorthand, const std::string& longhand) const {
  const CssDeclaration* first = cascade.winner(selector, conditions, shorthand);
  const CssDeclaration* second = cascade.winner(selector, conditions, longhand);
  if (first == nullptr || second == nullptr) return first != nullptr ? first : second;
  return Candidate{first}.yields_to({second}) ? second : first;
}

std::vector<std::string> SheetView::animation_names_of(const Target& target) const {
  const CssDeclaration* declaration =
      either_of(text_of(*target.selector), target.conditions, "animation", "animation-name");
  if (declaration == nullptr) return {};
  const bool has_variables = !variables_in(declaration->value).empty();
  const std::string value = has_variables ? value_of(*declaration, target) : std::string(declaration->value);
  std::vector<std::string> names;
  for (const std::string_view layer : split_at_commas(value)) {
    std::string found;
    for (Tokens tokens(layer, Tokens::Syntax::style_sheet); !tokens.at_end(); tokens.take_component()) {
      std::string name = tokens.at(Token::Kind::ident)    ? tokens.peek().exact_name()
                         : tokens.at(Token::Kind::string) ? tokens.peek().text
                                                          : "";
      if (has_variables && !animations.contains(name) && names_in_lower_case_.contains(name))
        name = names_in_lower_case_.at(name);
      if (animations.contains(name)) found = name;
    }
    if (!found.empty()) names.push_back(found);
  }
  return names;
}

bool SheetView::has_transition(const Target& target, Property property) const {
  std::vector<std::string> selectors = plainer_selectors(*target.selector);
  selectors.push_back(text_of(*target.selector));
  for (const std::string& selector : selectors) {
    const CssDeclaration* declaration =
        either_of(selector, target.conditions, "transition", "transition-property");
    for (const std::string_view layer :
         declaration != nullptr ? split_at_commas(declaration->value) : std::vector<std::string_view>{}) {
      std::string named = "all";
      for (Tokens tokens(layer, Tokens::Syntax::style_sheet); !tokens.at_end(); tokens.take_component()) {
        const std::string& word = tokens.peek().text;
        const bool is_timing = word.starts_with("ease") || word.starts_with("step-") || word == "linear" ||
                               word == "normal" || word == "allow-discrete";
        if (tokens.at(Token::Kind::ident) && !is_timing) named = without_prefix(word);
      }
      if (named == "all" || named == name_of(property)) return true;
    }
  }
  return false;
}

Track::const_iterator end_of_interval(const Track& track, double progress) {
  return std::ranges::upper_bound(track.begin() + 1, track.end() - 1, progress, {},
                                  [](const TrackFrame& each) { return each.offset.to_double(); });
}

Animation SheetView::sampled(const Track& track, const Decimal& progress, const Target& target) const {
  if (track.empty()) return {.progress = progress};
  const auto end = end_of_interval(track, progress.to_double());
  const auto keyframe_of = [&](const TrackFrame& frame) {
    return Keyframe{
        frame.declaration != nullptr ? std::optional(value_of(*frame.declaration, target)) : std::nullopt,
        frame.composite};
  };
  const double start = end[-1].offset.to_double();
  return {keyframe_of(end[-1]), keyframe_of(*end),
          track.size() == 2 ? progress
                            : to_decimal((progress.to_double() - start) / (end->offset.to_double() - start))};
}

}  // namespace plumbline
