#pragma once

#include <functional>

#include "cases/features/features.hpp"

namespace plumbline {

/// One walk over a query both finds its features and takes them out. It meets the same occurrences in the
/// same order whatever it takes out, so that an occurrence can be known by its position.
class Editor {
 public:
  /// `chooses` sees each occurrence, and returns true to have it taken out.
  explicit Editor(std::function<bool(Feature)> chooses) : chooses_(std::move(chooses)) {}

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
  /// Returns the text of a plainer number, if one is chosen.
  [[nodiscard]] std::optional<std::string> plainer_number(const Decimal& number, bool is_in_degrees,
                                                          bool is_depth) const;
  void edit_numbers(std::span<Decimal> numbers) const;

  void edit_animation(Animation& animation, Property property) const;
  void edit_svg_list(Query& query) const;
  void edit_calls(std::vector<Call>& calls) const;

  struct Ancestry;
  void edit_scene(Scene& scene) const;
  void edit_node(SceneNode& node, const Ancestry& ancestry) const;
  void edit_shape(SvgShape& shape) const;
  void edit_svg_node(SvgNode& node, bool is_in_group) const;
  void edit_resource(SvgResource& resource) const;
  /// Edits each node, and then drops it or puts its children in its place if that is chosen.
  template <typename Node, typename Edit>
  void edit_children(std::vector<Node>& nodes, Edit edit) const;

  std::function<bool(Feature)> chooses_;
};

}  // namespace plumbline
