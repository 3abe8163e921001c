#include "cases/documents/tracks.hpp"

#include <fmt/format.h>

#include "cases/documents/spelling.hpp"
#include "oracle/limits.hpp"

namespace plumbline {

Track track_of(const KeyframesRule& rule, Property property) {
  Track track;
  for (const KeyframeBlock& block : rule.blocks) {
    TrackFrame frame{block.offset, nullptr, Composite::replace, block.line};
    for (const CssDeclaration& each : block.declarations) {
      // The engine that reads a prefixed rule also reads the properties with that prefix.
      CssDeclaration read = each;
      if (read.name.starts_with(rule.prefix)) read.name.erase(0, rule.prefix.size());
      if (transform_property_of(read) == property && !is_dropped(read)) frame.declaration = &each;
      if (each.name != "animation-composition") continue;
      const auto* composite = std::ranges::find(composite_names, tidied(each.value));
      if (composite != composite_names.end())
        frame.composite = static_cast<Composite>(composite - composite_names.begin());
    }
    if (frame.declaration == nullptr) continue;
    frame.line = frame.declaration->line;
    if (!track.empty() && track.back().offset == frame.offset) track.pop_back();
    track.push_back(std::move(frame));
  }
  if (track.empty()) return track;
  if (!track.front().offset.is_zero()) track.insert(track.begin(), {.line = rule.line});
  if (track.back().offset != Decimal::of(1)) track.push_back({.offset = Decimal::of(1), .line = rule.line});
  return track;
}

Decimal to_decimal(double number) {
  const auto decimal = Decimal::parse(fmt::format("{:.12g}", number));
  if (!decimal) throw QueryError("a number is past the limit of 1e308");
  return *decimal;
}

}  // namespace plumbline
