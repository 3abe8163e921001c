#pragma once

#include "cases/documents/cascade.hpp"

namespace plumbline {

/// This is the keyframe of one property at one offset.
struct TrackFrame {
  Decimal offset;
  /// At an end that the rule leaves out, this is null and the frame is neutral.
  const CssDeclaration* declaration = nullptr;
  Composite composite = Composite::replace;
  long line = 0;
};

/// A track is what a @keyframes rule does to one property. It runs from offset 0 to 1, and no offset repeats.
using Track = std::vector<TrackFrame>;

/// CSS Animations 1, §3. Returns an empty track if the rule does not animate the property.
[[nodiscard]] Track track_of(const KeyframesRule& rule, Property property);

/// Returns a number that is no more exact than a sample needs.
[[nodiscard]] Decimal to_decimal(double number);

}  // namespace plumbline
