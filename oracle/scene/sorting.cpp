#include "oracle/scene/sorting.hpp"

#include <algorithm>
#include <optional>

#include "oracle/limits.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Among this many pieces or fewer, the one that splits the fewest others divides first.
constexpr std::size_t careful_count = 12;

class Partition {
 public:
  explicit Partition(const std::vector<Plane>& planes) : planes_(planes), lines_(planes.size()) {}

  std::vector<Fragment> run() && {
    std::vector<Piece> pieces;
    for (std::size_t plane = 0; plane < planes_.size(); ++plane)
      pieces.push_back({plane, planes_[plane].extent});
    order(std::move(pieces));
    return std::move(fragments_);
  }

 private:
  /// An edge cut by plane s is marked 2s where the piece lies in front of s, and 2s + 1 where it lies behind.
  struct Piece {
    std::size_t plane;
    Polygon polygon;
  };

  /// Returns the part of `plane` that lies in front of `divider`.
  const Line& dividing_line(std::size_t divider, std::size_t plane) {
    lines_[divider].resize(planes_.size());
    std::optional<Line>& line = lines_[divider][plane];
    if (!line)
      line =
          divider == plane ? Line{} : line_of_intersection(planes_[divider].equation, planes_[plane].matrix);
    return *line;
  }

  std::size_t choose_divider(const std::vector<Piece>& pieces) {
    std::size_t best = pieces[pieces.size() / 2].plane;
    if (pieces.size() > careful_count) return best;
    auto fewest = static_cast<std::ptrdiff_t>(pieces.size());
    for (const Piece& candidate : pieces) {
      const auto splits = std::count_if(pieces.begin(), pieces.end(), [&](const Piece& other) {
        const Sides sides = sides_of(other.polygon, dividing_line(candidate.plane, other.plane));
        return sides.positive && sides.negative;
      });
      if (splits < fewest) std::tie(best, fewest) = std::pair(candidate.plane, splits);
      if (fewest == 0) break;
    }
    return best;
  }

  void emit(const Piece& piece) {
    if (fragments_.size() == limits::scene_fragments) {
      throw QueryError("the scene splits into more than the limit of " +
                       std::to_string(limits::scene_fragments) + " fragments");
    }
    Fragment& fragment = fragments_.emplace_back(Fragment{piece.plane});
    for (const Polygon::Vertex& vertex : piece.polygon.vertices) {
      if (vertex.cut < 0) continue;
      const Line& line = dividing_line(vertex.cut / 2, piece.plane);
      fragment.cuts.push_back(vertex.cut % 2 == 0 ? line : Line{} - line);
    }
  }

  void order(std::vector<Piece> pieces) {
    if (pieces.size() == 1) emit(pieces.front());
    if (pieces.size() <= 1) return;
    const std::size_t divider = choose_divider(pieces);
    std::vector<Piece> behind;
    std::vector<Piece> level;
    std::vector<Piece> in_front;
    for (Piece& piece : pieces) {
      const Line& line = dividing_line(divider, piece.plane);
      const Sides sides = sides_of(piece.polygon, line);
      if (sides.positive && sides.negative) {
        applied("sort.intersection");
        const int mark = 2 * static_cast<int>(divider);
        in_front.push_back({piece.plane, clipped(piece.polygon, line, mark)});
        behind.push_back({piece.plane, clipped(piece.polygon, Line{} - line, mark + 1)});
      } else {
        (sides.positive ? in_front : sides.negative ? behind : level).push_back(std::move(piece));
      }
    }
    pieces = {};
    if (level.size() > 1) applied("sort.coplanar");
    order(std::move(behind));
    for (const Piece& piece : level) emit(piece);
    order(std::move(in_front));
  }

  const std::vector<Plane>& planes_;
  std::vector<std::vector<std::optional<Line>>> lines_;
  std::vector<Fragment> fragments_;
};

}  // namespace

// The equation is the third row of the inverse.
Vector4 equation_of_plane(const Matrix4& matrix) {
  const Vector4 cofactors{cofactor(matrix, 0, 2), cofactor(matrix, 1, 2), cofactor(matrix, 2, 2),
                          cofactor(matrix, 3, 2)};
  return cofactors /
         dot(cofactors, Vector4{matrix.at(0, 2), matrix.at(1, 2), matrix.at(2, 2), matrix.at(3, 2)});
}

/// Rules sort.depth, sort.intersection, sort.coplanar: CSS Transforms 2, §4.1.2.
/// https://drafts.csswg.org/css-transforms-2/#3d-rendering-contexts
std::vector<Fragment> split_and_sort(const std::vector<Plane>& planes) {
  if (planes.size() > 1) applied("sort.depth");
  return Partition(planes).run();
}

}  // namespace plumbline
