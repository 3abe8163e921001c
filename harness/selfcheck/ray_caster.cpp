#include "harness/selfcheck/ray_caster.hpp"

#include "harness/selfcheck/plain_algebra.hpp"
#include "oracle/query/plain_boxes.hpp"

namespace plumbline {
namespace {

using Algebra = PlainAlgebra<float>;
using Matrix = Algebra::Matrix;

template <typename Float>
typename PlainAlgebra<Float>::Matrix matrix_of(const std::array<double, 16>& entries) {
  typename PlainAlgebra<Float>::Matrix matrix;
  for (std::size_t index = 0; index < 16; ++index)
    matrix[index / 4][index % 4] = static_cast<Float>(entries[index]);
  return matrix;
}

/// Returns the determinant and its cofactor for m33.
std::pair<double, double> determinant_of(const PlainAlgebra<double>::Matrix& m) {
  std::array<double, 4> cofactors{};
  for (int column = 0; column < 4; ++column) {
    const auto rest = [&](int index) {
      const auto& each = m[index < column ? index : index + 1];
      return PlainAlgebra<double>::Vector{each[0], each[1], each[3], 0};
    };
    cofactors[column] = (column % 2 == 0 ? 1 : -1) * PlainAlgebra<double>::triple(rest(0), rest(1), rest(2));
  }
  return {m[0][2] * cofactors[0] + m[1][2] * cofactors[1] + m[2][2] * cofactors[2] + m[3][2] * cofactors[3],
          cofactors[2]};
}

/// Where the ray meets the plane of one box.
struct Spot {
  bool exists = false;
  float x = 0;
  float y = 0;
  /// This grows towards the viewer.
  float depth = 0;
  bool is_unclipped = false;
  bool is_inside_overflow = false;

  [[nodiscard]] bool is_inside(const std::vector<std::array<double, 3>>& lines) const {
    return std::ranges::all_of(
        lines, [&](const auto& line) { return exists && line[0] * x + line[1] * y + line[2] > 0; });
  }
};

/// The box is seen through `matrix` from a plane in which the ray is at `from`.
Spot spot_through(const Matrix& m, const Spot& from) {
  // These two equations say that the point lands on the ray.
  const auto row = [&](int axis, float at) {
    return std::array{m[0][axis] - at * m[0][3], m[1][axis] - at * m[1][3], m[3][axis] - at * m[3][3]};
  };
  const auto [a, b, c] = row(0, from.x);
  const auto [d, e, f] = row(1, from.y);
  Spot spot{.x = (b * f - c * e) / (a * e - b * d), .y = (c * d - a * f) / (a * e - b * d)};
  const float w = m[0][3] * spot.x + m[1][3] * spot.y + m[3][3];
  spot.depth = (m[0][2] * spot.x + m[1][2] * spot.y + m[3][2]) / w;
  spot.exists = from.exists && w > 0 && std::isfinite(spot.x + spot.y);
  return spot;
}

class RayCaster {
 public:
  explicit RayCaster(std::vector<PlainBox> boxes)
      : boxes_(std::move(boxes)), states_(boxes_.size()), spots_(boxes_.size()) {
    for (int index = 0; index < std::ssize(boxes_); ++index) prepare(index);
    for (int index = 1; index < std::ssize(boxes_); ++index) {
      if (boxes_[index].is_rendered) states_[stack_of(index)].members.push_back(index);
    }
    for (int index = 0; index < std::ssize(boxes_); ++index)
      std::ranges::stable_sort(states_[index].members, {},
                               [&](int member) { return painting_key(member, index); });
    for (int index = 0; index < std::ssize(boxes_); ++index) {
      if (boxes_[index].preserves_3d && !participates(index)) list_context(index, 0, states_[index].context);
    }
  }

  Pixel color_at(int x, int y) {
    cast(x, y, false);
    return {static_cast<std::uint8_t>(std::lround(color_[0])),
            static_cast<std::uint8_t>(std::lround(color_[1])),
            static_cast<std::uint8_t>(std::lround(color_[2]))};
  }

  int hit_at(int x, int y) {
    cast(x, y, true);
    return hit_;
  }

 private:
  struct Member {
    int box;
    /// The member is sorted by the depth of this box.
    int carrier;
    int plane;
  };

  struct State {
    /// The ray comes from the plane of this box, or from the canvas if it is -1.
    int source = -1;
    Matrix from_source{};
    PlainAlgebra<double>::Matrix exact{};
    bool is_singular = false;
    bool is_hidden = false;
    bool is_edge_on = false;
    std::vector<int> members;
    std::vector<Member> context;
  };

  [[nodiscard]] bool participates(int index) const {
    return boxes_[index].parent >= 0 && boxes_[boxes_[index].parent].preserves_3d;
  }
  /// The root is painted on the canvas as a stacking context would be, since it has no siblings.
  [[nodiscard]] bool stacks(int index) const { return index == 0 || boxes_[index].is_stacking_context; }

  [[nodiscard]] int stack_of(int index) const {
    const int parent = std::max(boxes_[index].parent, 0);
    return stacks(parent) ? parent : stack_of(parent);
  }

  void prepare(int index) {
    const PlainBox& box = boxes_[index];
    State& state = states_[index];
    const State outside{.exact = PlainAlgebra<double>::identity};
    const State& parent = box.parent >= 0 ? states_[box.parent] : outside;
    const auto accumulate = [&]<typename Float>(const PlainAlgebra<Float>& algebra, const auto& before) {
      auto shift = algebra.identity;
      shift[3] = {static_cast<Float>(box.offset[0]), static_cast<Float>(box.offset[1]), 0, 1};
      auto matrix = algebra.times(shift, matrix_of<Float>(box.transform));
      if (box.parent >= 0) matrix = algebra.times(matrix_of<Float>(boxes_[box.parent].perspective), matrix);
      return participates(index) ? algebra.times(before, matrix) : matrix;
    };
    state.source = participates(index) ? parent.source : box.parent;
    state.from_source = accumulate(Algebra{true}, parent.from_source);
    state.exact = accumulate(PlainAlgebra<double>{true}, parent.exact);

    constexpr double noise = 1e-13;
    const auto [determinant, facing] = determinant_of(state.exact);
    state.is_singular =
        parent.is_singular || std::abs(determinant_of(matrix_of<double>(box.transform)).first) < noise;
    const bool has_own_plane = participates(index) && box.is_3d_transformed;
    state.is_hidden = state.is_singular || !box.is_rendered || (parent.is_hidden && !has_own_plane) ||
                      (box.hides_back && determinant * facing < 0 && std::abs(facing) > noise);
    state.is_edge_on = std::abs(facing) < noise;
  }

  /// Boxes of one stacking context are painted in the order of these keys (CSS 2.1, Appendix E).
  [[nodiscard]] std::vector<int> painting_key(int index, int stack) const {
    if (index == stack) return {0, 0, 0};
    const PlainBox& box = boxes_[index];
    if (box.is_positioned || box.is_stacking_context) return {box.z_index < 0 ? -1 : 1, box.z_index, index};
    int holder = box.parent;
    while (holder != stack && !boxes_[holder].is_positioned && !boxes_[holder].is_atomic)
      holder = boxes_[holder].parent;
    std::vector<int> key = painting_key(holder, stack);
    key.insert(key.end(), {box.is_atomic ? 1 : 0, index});
    return key;
  }

  void list_context(int index, int plane, std::vector<Member>& list) const {
    list.push_back({index, index, plane});
    for (const int member : states_[index].members) {
      const bool is_child = boxes_[member].parent == index;
      const int own = is_child && boxes_[member].is_3d_transformed ? static_cast<int>(list.size()) : plane;
      if (is_child && boxes_[member].preserves_3d) {
        list_context(member, own, list);
      } else {
        list.push_back({member, is_child ? member : index, own});
      }
    }
  }

  void cast(int x, int y, bool tests_hits) {
    const Spot canvas{true, static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F, 0, true, true};
    const auto spot_in = [&](int index) -> const Spot& { return index >= 0 ? spots_[index] : canvas; };
    for (std::size_t index = 0; index < boxes_.size(); ++index) {
      const PlainBox& box = boxes_[index];
      const int source = states_[index].source;
      Spot& spot = spots_[index] = spot_through(states_[index].from_source, spot_in(source));
      spot.exists = spot.exists && !states_[index].is_edge_on && (source < 0 || !states_[source].is_hidden);
      spot.is_unclipped = spot_in(box.parent).is_unclipped && spot.is_inside(box.clip) &&
                          (tests_hits || spot.is_inside(box.mask));
      const int block = box.containing_block;
      spot.is_inside_overflow = block < 0 || (spots_[block].is_inside_overflow &&
                                              spots_[block].is_inside(boxes_[block].content_clip));
    }
    color_ = white;
    hit_ = -1;
    paint_root();
  }

  /// Unless the root is a stacking context, what has a negative z-index lies behind it.
  void paint_root() {
    if (boxes_[0].is_stacking_context) return paint(0);
    const std::vector<int>& members = states_[0].members;
    const auto in_front =
        std::ranges::find_if(members, [&](int member) { return boxes_[member].z_index >= 0; });
    std::for_each(members.begin(), in_front, [&](int member) { paint(member); });
    paint_own(0);
    std::for_each(in_front, members.end(), [&](int member) { paint(member); });
  }

  void paint(int index) {
    const State& state = states_[index];
    if (!state.context.empty()) return paint_context(state.context);
    if (!spots_[index].exists) return;
    const Rgb beneath = color_;
    paint_own(index);
    for (const int member : state.members) paint(member);
    color_ = mix(beneath, color_, static_cast<float>(boxes_[index].opacity));
  }

  void paint_context(std::vector<Member> members) {
    // Planes that coincide differ by their rounding here, and keep their painting order.
    constexpr float coincidence = 0.02F;
    std::erase_if(members, [&](const Member& each) { return !spots_[each.carrier].exists; });
    for (std::size_t next = 1; next < members.size(); ++next) {
      for (std::size_t at = next; at > 0; --at) {
        const float nearer = spots_[members[at - 1].carrier].depth - spots_[members[at].carrier].depth;
        if (std::abs(nearer) > coincidence ? nearer < 0 : members[at - 1].plane <= members[at].plane) break;
        std::swap(members[at - 1], members[at]);
      }
    }
    for (const Member& each : members)
      each.box == each.carrier&& boxes_[each.box].preserves_3d ? paint_own(each.box) : paint(each.box);
  }

  void paint_own(int index) {
    const PlainBox& box = boxes_[index];
    const Spot& spot = spots_[index];
    if (states_[index].is_hidden || !box.is_visible || !spot.is_unclipped || !spot.is_inside_overflow ||
        !spot.is_inside(box.border_edge))
      return;
    if (box.takes_pointer_events) hit_ = index;
    color_ = mix(color_, box.background.rgb, box.background.alpha);
    const std::array<double, 4> distances{spot.y, box.size[0] - spot.x, box.size[1] - spot.y, spot.x};
    for (std::size_t side = 0; side < 4; ++side) {
      if (distances[side] >= box.border[side]) continue;
      color_ = mix(color_, box.border_color[side].rgb, box.border_color[side].alpha);
      break;
    }
  }

  std::vector<PlainBox> boxes_;
  std::vector<State> states_;
  std::vector<Spot> spots_;
  Rgb color_{};
  int hit_ = -1;
};

}  // namespace

Reply cast_rays(const Query& query, const Settings& settings) {
  auto boxes = settings.profile == Profile::current && settings.readings == Readings{}
                   ? plain_boxes(query, settings)
                   : std::nullopt;
  if (!boxes) return {};
  RayCaster caster(std::move(*boxes));
  const Scene& scene = *query.scene;
  Reply reply{Json::object(), {}, Image(scene.width, scene.height)};
  for (int y = 0; y < scene.height; ++y) {
    for (int x = 0; x < scene.width; ++x) reply.image->at(x, y) = caster.color_at(x, y);
  }
  for (const auto& [x, y] : scene.points) reply.answer.member("hits").push(caster.hit_at(x, y));
  return reply;
}

}  // namespace plumbline
