#pragma once

#include "oracle/element/style.hpp"

/// These are the properties from outside CSS Transforms that a style may have.
namespace plumbline {

/// This is one that can change an element's matrix or a scene's picture.
struct OtherProperty {
  std::string_view name;
  std::string_view initial;
  /// Takes a value from the tokens into the style. Returns false if the oracle does not know its effect.
  bool (*read)(Tokens& tokens, ComputedStyle& style) = nullptr;
  bool moves_elements = false;
  bool is_on_shapes = false;
  bool is_inherited = false;
  /// A longhand such as padding-left is read as its shorthand is, and then sets this side alone.
  std::optional<std::size_t> side;
};

/// Returns the name in lower case, and that of the standard property if it is a -webkit- alias.
[[nodiscard]] std::string canonical_name(std::string_view written);

/// Each of these takes a canonical name. An unknown property has no `read`.
[[nodiscard]] OtherProperty other_property_named(std::string_view name);
/// Says whether no value of the property can change a matrix or a scene, which has no text and no time.
[[nodiscard]] bool is_inert(std::string_view name);
/// Says whether the property cannot change a matrix, although the oracle cannot draw it.
[[nodiscard]] bool affects_only_pictures(std::string_view name);

/// Returns false unless the tokens are one whole value that the oracle knows.
[[nodiscard]] bool read_into(ComputedStyle& style, const OtherProperty& property, Tokens& tokens);

}  // namespace plumbline
