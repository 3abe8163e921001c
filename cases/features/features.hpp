#pragma once

#include <optional>
#include <set>
#include <string>

#include "oracle/query/query.hpp"

/// A feature is something that a query has and could do without, such as a function, a unit or a place in the
/// tree. Coverage and shrinking are both stated in features.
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
    /// One box, keyframe or call among several. This kind and the next matter only for shrinking.
    part,
    /// A number that could be rounder.
    digits,
  };

  Kind kind;
  std::string name;

  /// Such as "function:skewX".
  [[nodiscard]] std::string str() const;
  friend bool operator==(const Feature&, const Feature&) = default;
  friend bool operator<(const Feature& a, const Feature& b) {
    return std::tie(a.kind, a.name) < std::tie(b.kind, b.name);
  }
};

/// Without parts and digits.
[[nodiscard]] std::set<Feature> features_of(const Query& query);

/// The query with every occurrence of the feature taken out or replaced by something plainer. Nothing if the
/// query cannot do without it, as it cannot without its op.
[[nodiscard]] std::optional<Query> without(const Query& query, const Feature& feature);

/// Every occurrence of every feature, with parts and digits.
[[nodiscard]] std::vector<Feature> occurrences_in(const Query& query);
/// Takes out some occurrences, which are given by their positions in that list.
[[nodiscard]] Query without_occurrences(const Query& query, const std::set<std::size_t>& positions);

}  // namespace plumbline
