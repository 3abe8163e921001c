#include "cases/documents/document_cases.hpp"

#include <fmt/format.h>

#include "cases/documents/spelling.hpp"
#include "cases/documents/tracks.hpp"
#include "oracle/element/other_properties.hpp"

namespace plumbline {
namespace {

Declarations variables_among(const std::vector<CssDeclaration>& declarations) {
  Declarations variables;
  for (auto each = declarations.rbegin(); each != declarations.rend(); ++each) {
    if (is_custom_property(each->name)) variables.emplace_back(each->name, each->value);
  }
  return variables;
}

class SheetCases {
 public:
  SheetCases(const Sheet& sheet, Collection& collection) : cascade_(sheet), collection_(collection) {}

  void add_block(const std::vector<CssDeclaration>& declarations, const Target& target,
                 const Declarations& variables) {
    struct Winner {
      const CssDeclaration* declaration;
      std::optional<std::string> value;
    };
    std::map<Property, Winner> winners;
    for (const CssDeclaration& each : declarations) {
      const auto property = transform_property_of(each);
      if (!property) continue;
      const Winner candidate{&each, add_value(each, target, variables)};
      if (is_dropped(each)) continue;
      Winner& best = winners.try_emplace(*property, candidate).first->second;
      if (each.is_important || !best.declaration->is_important) best = candidate;
    }
    Query element{Op::element};
    long line = LONG_MAX;
    for (const auto& [property, winner] : winners) {
      // Without a value that has been left out, this would be another element.
      if (!winner.value) return;
      element.style.emplace_back(name_of(property), *winner.value);
      if (has_matrix(property)) line = std::min(line, winner.declaration->line);
    }
    if (line != LONG_MAX) collection_.add(element, line);
  }

  void add_animation(const KeyframesRule& rule) {
    const auto is_elsewhere = [&](const KeyframeBlock& each) {
      return each.range != rule.blocks.front().range || each.offset.to_double() < 0 ||
             each.offset.to_double() > 1;
    };
    if (std::ranges::any_of(rule.blocks, is_elsewhere)) {
      if (std::ranges::any_of(properties(),
                              [&](const auto& info) { return !track_of(rule, info.property).empty(); }))
        collection_.note({rule.line, fmt::format("@keyframes {:.60}, since the order of keyframes in several "
                                                 "ranges of a timeline depends on the layout",
                                                 rule.name)});
      return;
    }
    const Target target{nullptr, rule.conditions};

    std::map<const CssDeclaration*, std::optional<std::string>> values;
    for (const KeyframeBlock& block : rule.blocks) {
      for (const CssDeclaration& each : block.declarations) {
        if (transform_property_of(each))
          values[&each] = add_value(each, target, variables_among(block.declarations));
      }
    }
    for (const PropertyInfo& info : properties()) {
      const Track track = track_of(rule, info.property);
      for (std::size_t end = 1; end < track.size(); ++end) {
        const TrackFrame& from = track[end - 1];
        const TrackFrame& to = track[end];
        Query query{Op::interpolate, info.property};
        query.animation = {{values[from.declaration], from.composite},
                           {values[to.declaration], to.composite}};
        if ((from.declaration != nullptr && !query.animation.from.value) ||
            (to.declaration != nullptr && !query.animation.to.value))
          continue;
        for (const double progress : imported_progresses) {
          query.animation.progress = to_decimal(progress);
          collection_.add(query, (to.declaration != nullptr ? to : from).line);
        }
      }
    }
  }

 private:
  /// Returns the value that the declaration has in a case, or nothing if it has been left out.
  std::optional<std::string> add_value(const CssDeclaration& declaration, const Target& target,
                                       const Declarations& variables) {
    const Property property = *transform_property_of(declaration);
    auto [value, obstacle] = cascade_.settled(declaration.value, target, variables);
    const auto is_invalid = [&, &value = value] {
      return is_dropped({std::string(name_of(property)), value});
    };
    if (obstacle.empty() && declaration.name != name_of(property) && is_invalid())
      obstacle = "only the prefixed property could take that value";
    if (!obstacle.empty()) {
      collection_.note({declaration.line, fmt::format("{}: {:.60}, since {}", declaration.name,
                                                      tidied(declaration.value), obstacle)});
      return std::nullopt;
    }
    if (!collection_.add({Op::compute, property, value}, declaration.line)) return std::nullopt;
    // A value that var() has made invalid is not dropped, and behaves as `unset` (CSS Variables 1, §3.1).
    return !variables_in(declaration.value).empty() && is_invalid() ? "unset" : value;
  }

  Cascade cascade_;
  Collection& collection_;
};

}  // namespace

void add_sheet_cases(const Sheet& sheet, Collection& collection,
                     std::span<const std::vector<CssDeclaration>* const> attributes) {
  collection.note(sheet.omissions);
  for (const UnreadRule& each : sheet.unread) {
    if (each.rule.at_name == "import")
      collection.note(
          {each.rule.line,
           fmt::format("@import {:.60}, which is not followed; name that file too", each.rule.prelude)});
  }
  SheetCases cases(sheet, collection);
  for (const StyleRule& rule : sheet.rules) {
    // The selectors of one rule can differ only in their custom properties.
    const bool has_variables = std::ranges::any_of(rule.declarations, [](const CssDeclaration& each) {
      return transform_property_of(each) && !variables_in(each.value).empty();
    });
    for (const Selector& selector :
         std::span(rule.selectors).first(has_variables ? rule.selectors.size() : 1))
      cases.add_block(rule.declarations, {&selector, rule.conditions}, {});
  }
  for (const auto* declarations : attributes)
    cases.add_block(*declarations, {}, variables_among(*declarations));
  for (const KeyframesRule& rule : sheet.keyframes) cases.add_animation(rule);
}

}  // namespace plumbline
