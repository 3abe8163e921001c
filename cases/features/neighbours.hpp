#pragma once

#include <array>

#include "cases/features/features.hpp"

namespace plumbline {

/// A neighbour of a query is one edit away from it.
struct Neighbour {
  enum class Relation {
    /// It is written in another way, and may well mean the same.
    spelling,
    /// It lacks one feature.
    removal,
    /// One number differs.
    variation,
    /// Something plain stands in for a function, a property or an animation.
    stand_in,
    /// It lacks a box, a colour, a keyframe or a point.
    part,
    /// It asks for one of the query's values or animations on its own.
    piece,
    /// It has the query's result written out as a value.
    result,
  };

  Relation relation;
  Query query;

  /// They come in the order of their relations, and no two are the same.
  [[nodiscard]] static std::vector<Neighbour> all_of(const Query& query);
};

/// Lower is simpler. This order passes over the digits of numbers.
using Intricacy = std::array<long, 8>;
[[nodiscard]] Intricacy intricacy_of(const Query& query);

}  // namespace plumbline
