#pragma once

#include "oracle/element/style.hpp"

namespace plumbline {

/// This is a property from outside CSS Transforms that can change an element's matrix or a scene's picture.
struct OtherProperty {
  std::string_view name;
  /// Takes a value from the tokens into the style. Returns false if the oracle does not know its effect.
  bool (*read)(Tokens& tokens, ComputedStyle& style);
  bool is_on_elements;
  bool is_in_scenes;
};

/// Returns null for an unknown name.
[[nodiscard]] const OtherProperty* other_property_named(std::string_view name);

}  // namespace plumbline
