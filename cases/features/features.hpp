#pragma once

#include <optional>
#include <set>
#include <string>

#include <functional>
#include "oracle/query/query.hpp"

/// A feature is something that a query has and could do without, such as a function, a unit or a place in the
/// tree. Coverage, shrinking and findings are all stated in features.
namespace plumbline {

struct Feature {
  enum class Kind {
    /// How the engine is asked: an op, a way to animate or to read, a kind of composition.
    route,
    property,
    /// A transform function, in CSS or in an SVG attribute.
    function,
    /// Where a transformed box or shape stands in a scene.
    place,
    math_function,
    unit,
    /// A kind of number that code treats specially, such as "negative" or "right-angle".
    number,
    /// Something else that a scene or a query has, such as a gradient or a viewport.
    member,
    /// Any transform of a kind, however it is written: "transform", "3d" or "3d-rotation".
    family,
    /// A rule that the oracle runs. Only the oracle can tell, so `features_of` gives none.
    rule,
    /// What some matrix does, such as "rotation" or "mirror". This too takes the oracle.
    effect,
    /// A rule that a scene ran when it was first painted, and runs no longer.
    ending,
    /// One box, keyframe or call among several. This kind and those after it are only ways to edit a query.
    part,
    /// A number that could be rounder.
    digits,
    /// A number that is degenerate or special, and could be an ordinary one.
    oddity,
    /// Something that could be written in another way, as `scale(1, 2)` could be `scaleY(2)`.
    spelling,
    /// A number that could be larger, smaller or of the other sign.
    variation,
    /// A number that could be a little larger or smaller. Its name is the factor.
    nudge,
    /// A function, a property or an animation that a plain one could stand in for.
    stand_in,
  };

  Kind kind;
  std::string name;

  /// Such as "function:skewX".
  [[nodiscard]] std::string str() const;
  /// Reads what `str` writes. Returns nothing for any other text.
  [[nodiscard]] static std::optional<Feature> named(std::string_view text);
  friend bool operator==(const Feature&, const Feature&) = default;
  friend bool operator<(const Feature& a, const Feature& b) {
    return std::tie(a.kind, a.name) < std::tie(b.kind, b.name);
  }
};

/// The member feature of a property that changes after the first paint has this in front of its name.
inline constexpr std::string_view past_prefix = "was-";

/// Without the kinds that are only ways to edit it.
[[nodiscard]] std::set<Feature> features_of(const Query& query);

/// The query with every occurrence of the feature taken out or replaced by something plainer. Nothing if the
/// query cannot do without it, as it cannot without its op.
[[nodiscard]] std::optional<Query> without(const Query& query, const Feature& feature);

/// Returns the query after one pass that takes out each occurrence of the feature.
[[nodiscard]] Query without_each(Query query, const Feature& feature);

/// Gives the text that takes the place of a function, a math function, a number with its unit, or a value.
using Substitution = std::function<std::string(std::string_view whole)>;
/// Under a substitution, this stands for each value of the transform property.
inline const Feature whole_list{Feature::Kind::part, "list"};
[[nodiscard]] Query substituted(Query query, const Feature& feature, Substitution substitution);

[[nodiscard]] bool is_in_family(std::string_view function, std::string_view family);

/// The scene with a translucent colour for each box that has no background, so that a reader can see them
/// all.
[[nodiscard]] Query with_boxes_coloured(Query scene);

/// Each value and each animation in the query, asked on its own in the plainest way.
[[nodiscard]] std::vector<Query> plainer_routes(const Query& query);

/// Returns all the CSS of a query, in the order of its boxes. A keyframe's has its offset in front, as "50%
/// scale".
[[nodiscard]] Declarations declarations_in(const Query& query);

/// Every occurrence of every kind.
[[nodiscard]] std::vector<Feature> occurrences_in(const Query& query);
/// The query without each occurrence of one kind, in turn.
[[nodiscard]] std::vector<Query> each_without(const Query& query, Feature::Kind kind);
/// Takes out some occurrences, which are given by their positions in that list.
[[nodiscard]] Query without_occurrences(const Query& query, const std::set<std::size_t>& positions);

}  // namespace plumbline
