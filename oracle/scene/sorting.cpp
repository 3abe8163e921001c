#include "oracle/scene/sorting.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>
#include <unordered_map>

#include "oracle/limits.hpp"
#include "oracle/scene/overlaps.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

/// Among this many pieces or fewer, the one that splits the fewest others divides first.
constexpr std::size_t careful_count = 12;
/// If each piece overlaps more than this many others, dividing them is quicker than comparing those pairs.
constexpr std::size_t most_overlaps = 32;
/// Up to this many planes, a table has room for the line between each two.
constexpr std::size_t most_tabled_planes = 400;

class Partition {
 public:
  explicit Partition(const std::vector<Plane>& planes)
      : planes_(planes), all_lines_(planes.size() <= most_tabled_planes ? planes.size() * planes.size() : 0) {
    if (planes.size() <= few_planes) return;
    for (const Plane& plane : planes) estimates_.push_back(EstimatedPlane::of(plane.equation, plane.matrix));
  }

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

  /// These are the part of one plane that lies in front of another, and the part that lies behind it.
  using Halves = std::shared_ptr<const std::array<Line, 2>>;

  const Halves& halves_by(std::size_t divider, std::size_t plane) {
    const std::size_t pair = divider * planes_.size() + plane;
    Halves& halves = all_lines_.empty() ? some_lines_[pair] : all_lines_[pair];
    if (halves) return halves;
    const Line front =
        divider == plane ? Line{} : line_of_intersection(planes_[divider].equation, planes_[plane].matrix);
    return halves = std::make_shared<const std::array<Line, 2>>(std::array{front, Line{} - front});
  }

  const Line& dividing_line(std::size_t divider, std::size_t plane) {
    return halves_by(divider, plane)->front();
  }

  Sides sides_towards(std::size_t divider, const Piece& piece) {
    if (!estimates_.empty()) {
      if (const auto sides = estimates_[piece.plane].sides_of(piece.polygon, estimates_[divider]))
        return *sides;
    }
    return sides_of(piece.polygon, dividing_line(divider, piece.plane));
  }

  std::size_t choose_divider(const std::vector<Piece>& pieces) {
    std::size_t best = pieces[pieces.size() / 2].plane;
    if (pieces.size() > careful_count) return best;
    auto fewest = static_cast<std::ptrdiff_t>(pieces.size());
    for (const Piece& candidate : pieces) {
      std::ptrdiff_t splits = 0;
      for (auto other = pieces.begin(); other != pieces.end() && splits < fewest; ++other) {
        if (other->plane == candidate.plane) continue;
        const Sides sides = sides_towards(candidate.plane, *other);
        splits += sides.positive && sides.negative ? 1 : 0;
      }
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
      const Halves& halves = halves_by(vertex.cut / 2, piece.plane);
      fragment.cuts.emplace_back(halves, &(*halves)[vertex.cut % 2]);
    }
  }

  void order(std::vector<Piece> pieces) {
    if (pieces.size() == 1) emit(pieces.front());
    if (pieces.size() <= 1) return;
    std::vector<ProjectedBounds> bounds;
    if (planes_.size() > few_planes && pieces.size() > careful_count) {
      for (const Piece& piece : pieces) bounds.push_back(estimates_[piece.plane].bounds_of(piece.polygon));
    }
    const auto pairs = overlapping_pairs(bounds, most_overlaps * pieces.size());
    if (pairs && !bounds.empty()) return order_by_overlaps(std::move(pieces), *pairs);
    const std::size_t divider = choose_divider(pieces);
    divide(std::move(pieces), divider);
  }

  /// Only the pieces that overlap are compared. Those that cross, or cover each other in a cycle, form a
  /// group, and are split by none outside it.
  void order_by_overlaps(std::vector<Piece> pieces,
                         const std::vector<std::pair<std::size_t, std::size_t>>& pairs) {
    // An edge leads from a piece to one that it may cover.
    boost::adjacency_list<> covers(pieces.size());
    for (const auto& [earlier, later] : pairs) {
      const Sides ahead = sides_towards(pieces[earlier].plane, pieces[later]);
      const Sides back = sides_towards(pieces[later].plane, pieces[earlier]);
      if (!ahead.positive && !ahead.negative) applied("sort.coplanar");
      const bool is_in_front = !ahead.negative || !back.positive;
      const bool is_behind = !is_in_front && (!ahead.positive || !back.negative);
      if (!is_behind) boost::add_edge(later, earlier, covers);
      if (!is_in_front) boost::add_edge(earlier, later, covers);
    }
    // Tarjan's algorithm numbers each component after all that it leads to.
    std::vector<std::size_t> components(pieces.size());
    std::vector<std::vector<std::size_t>> groups(boost::strong_components(covers, components.data()));
    for (std::size_t index = 0; index < pieces.size(); ++index) groups[components[index]].push_back(index);
    for (const std::vector<std::size_t>& group : groups) {
      // A backdrop that crosses many pieces holds their group together, and they fall apart once it has
      // divided them.
      const std::size_t divider = pieces[std::ranges::max(group, {}, [&](std::size_t index) {
                                    return boost::out_degree(index, covers);
                                  })].plane;
      std::vector<Piece> members;
      members.reserve(group.size());
      for (const std::size_t index : group) members.push_back(std::move(pieces[index]));
      members.size() > careful_count ? divide(std::move(members), divider) : order(std::move(members));
    }
  }

  void divide(std::vector<Piece> pieces, std::size_t divider) {
    std::vector<Piece> behind;
    std::vector<Piece> level;
    std::vector<Piece> in_front;
    behind.reserve(pieces.size());
    in_front.reserve(pieces.size());
    for (Piece& piece : pieces) {
      const Sides sides = piece.plane == divider ? Sides{} : sides_towards(divider, piece);
      if (sides.positive && sides.negative) {
        applied("sort.intersection");
        const int mark = 2 * static_cast<int>(divider);
        auto [near, far] = halves_of(piece.polygon, dividing_line(divider, piece.plane), {mark, mark + 1});
        in_front.push_back({piece.plane, std::move(near)});
        behind.push_back({piece.plane, std::move(far)});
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
  /// This is empty if there are few planes.
  std::vector<EstimatedPlane> estimates_;
  /// One of these two holds the dividing lines that have been worked out.
  std::vector<Halves> all_lines_;
  std::unordered_map<std::size_t, Halves> some_lines_;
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
