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
  explicit Partition(const std::vector<Sheet>& sheets) : sheets_(sheets), traces_(sheets.size()) {}

  std::vector<Fragment> run() && {
    std::vector<Piece> pieces;
    for (std::size_t sheet = 0; sheet < sheets_.size(); ++sheet)
      pieces.push_back({sheet, sheets_[sheet].extent});
    order(std::move(pieces));
    return std::move(fragments_);
  }

 private:
  /// An edge cut by sheet s is marked 2s where the piece lies in front of s, and 2s + 1 where it lies behind.
  struct Piece {
    std::size_t sheet;
    Polygon polygon;
  };

  /// Where, on `sheet`, `divider` is behind.
  const Line& trace(std::size_t divider, std::size_t sheet) {
    traces_[divider].resize(sheets_.size());
    std::optional<Line>& line = traces_[divider][sheet];
    if (!line) line = divider == sheet ? Line{} : trace_of(sheets_[divider].plane, sheets_[sheet].matrix);
    return *line;
  }

  std::size_t choose_divider(const std::vector<Piece>& pieces) {
    std::size_t best = pieces[pieces.size() / 2].sheet;
    if (pieces.size() > careful_count) return best;
    auto fewest = static_cast<std::ptrdiff_t>(pieces.size());
    for (const Piece& candidate : pieces) {
      const auto splits = std::count_if(pieces.begin(), pieces.end(), [&](const Piece& other) {
        const Sides sides = sides_of(other.polygon, trace(candidate.sheet, other.sheet));
        return sides.positive && sides.negative;
      });
      if (splits < fewest) std::tie(best, fewest) = std::pair(candidate.sheet, splits);
      if (fewest == 0) break;
    }
    return best;
  }

  void emit(const Piece& piece) {
    if (fragments_.size() == limits::scene_fragments) {
      throw QueryError("the scene splits into more than the limit of " +
                       std::to_string(limits::scene_fragments) + " fragments");
    }
    Fragment& fragment = fragments_.emplace_back(Fragment{piece.sheet});
    for (const Polygon::Vertex& vertex : piece.polygon.vertices) {
      if (vertex.cut < 0) continue;
      const Line& line = trace(vertex.cut / 2, piece.sheet);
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
      const Line& line = trace(divider, piece.sheet);
      const Sides sides = sides_of(piece.polygon, line);
      if (sides.positive && sides.negative) {
        applied("sort.intersection");
        const int mark = 2 * static_cast<int>(divider);
        in_front.push_back({piece.sheet, clipped(piece.polygon, line, mark)});
        behind.push_back({piece.sheet, clipped(piece.polygon, Line{} - line, mark + 1)});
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

  const std::vector<Sheet>& sheets_;
  std::vector<std::vector<std::optional<Line>>> traces_;
  std::vector<Fragment> fragments_;
};

}  // namespace

// The third row of the inverse.
Vector4 plane_of(const Matrix4& matrix) {
  const Vector4 cofactors{cofactor(matrix, 0, 2), cofactor(matrix, 1, 2), cofactor(matrix, 2, 2),
                          cofactor(matrix, 3, 2)};
  return cofactors /
         dot(cofactors, Vector4{matrix.at(0, 2), matrix.at(1, 2), matrix.at(2, 2), matrix.at(3, 2)});
}

std::vector<Fragment> split_and_sort(const std::vector<Sheet>& sheets) {
  if (sheets.size() > 1) applied("sort.depth");
  return Partition(sheets).run();
}

}  // namespace plumbline
