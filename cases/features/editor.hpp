#pragma once

#include <functional>

#include "cases/features/features.hpp"
#include "oracle/css/functions.hpp"

namespace plumbline {

/// What a number stands for, which decides the values of it that are ordinary.
enum class Role { entry, position, size, length, depth, angle, factor, fraction, other };

/// One walk over a query both finds its features and takes them out. It meets the same occurrences in the
/// same order whatever it takes out, so that an occurrence can be known by its position.
class Editor {
 public:
  /// `chooses` sees each occurrence, and returns true to have it taken out.
  explicit Editor(std::function<bool(Feature)> chooses, Substitution substitution = {})
      : chooses_(std::move(chooses)), substitution_(std::move(substitution)) {}

  void edit(Query& query) const;

 private:
  [[nodiscard]] bool drops(Feature::Kind kind, std::string_view name) const {
    return chooses_({kind, std::string(name)});
  }
  /// For a feature that cannot be taken out.
  void note(Feature::Kind kind, std::string_view name) const { static_cast<void>(drops(kind, name)); }

  /// `emptied` is what a list becomes when it loses its last function.
  void edit_value(std::string& value, std::string_view property, std::string_view emptied = "none") const;
  void edit_value(std::optional<std::string>& value, std::string_view property) const;
  void edit_style(Declarations& style, bool are_attributes = false) const;
  /// Returns what is to take the place of a function, which is given whole, if anything is chosen.
  [[nodiscard]] std::optional<std::string> edited_function(const TransformFunction& function,
                                                           std::string_view whole, bool is_attribute) const;
  /// Returns the text of another number, if one is chosen.
  [[nodiscard]] std::optional<std::string> edited_number(const Decimal& number, Role role) const;
  void edit_numbers(std::span<Decimal> numbers, Role role) const;
  void edit_rect(DecimalRect& rect) const;

  /// Writes the value of a custom property in the place of its var().
  void substitute_variables(Declarations& style) const;
  void edit_animation(Animation& animation, Property property) const;
  /// Moves a value or an animation to a more usual property.
  void respell_property(Query& query) const;
  void edit_svg_list(Query& query) const;
  void edit_calls(std::vector<Call>& calls) const;

  struct Ancestry;
  void edit_scene(Scene& scene) const;
  void edit_node(SceneNode& node, const Ancestry& ancestry) const;
  void edit_past(Past& past) const;
  void edit_shape(SvgShape& shape) const;
  void edit_svg_node(SvgNode& node, bool is_in_group) const;
  void edit_resource(SvgResource& resource) const;
  /// Edits each node, and then drops it or puts its children in its place if that is chosen.
  template <typename Node, typename Edit>
  void edit_children(std::vector<Node>& nodes, Edit edit) const;

  std::function<bool(Feature)> chooses_;
  Substitution substitution_;
};

}  // namespace plumbline
