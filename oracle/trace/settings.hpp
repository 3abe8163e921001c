#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace plumbline {

/// A profile is the text that the oracle follows: Levels 1 and 2, or the merged draft of 2012.
enum class Profile { current, draft_2012 };

[[nodiscard]] std::string_view name_of(Profile profile);
[[nodiscard]] std::optional<Profile> profile_named(std::string_view name);

/// A choice point is a place where the texts permit more than one result. Each has an enum of its readings,
/// in which the default comes first.
enum class ChoicePoint {
  matrix_2d,
  backface,
  discrete_scope,
  plane_2d,
  perspective_range,
  singular,
  endpoints,
  zero_axis,
  specified_form,
  accumulation_order,
  anim_val,
  rotate_slerp,
  hidden_plane,
  blending_child,
  path_origin,
  resource_box,
  will_change,
  half_turn,
  recomposition_3d,
  recomposition_2d,
  lone_back,
  rotate3d_2012,
  unmatrix_2012,
};

inline constexpr std::size_t choice_point_count = 23;

enum class Matrix2dReading { shear, residual, as_3d };
enum class BackfaceReading { facing, m33 };
enum class DiscreteScopeReading { whole, remainder };
enum class Plane2dReading { parent, own };
enum class PerspectiveRangeReading { clamped, free };
enum class SingularReading { discrete, decomposed };
enum class EndpointsReading { recomposed, exact };
enum class ZeroAxisReading { zero_angle, matrix };
enum class SpecifiedFormReading { as_written, shortest };
enum class AccumulationOrderReading { underlying_first, underlying_last };
enum class AnimValReading { computed, attribute };
enum class RotateSlerpReading { matrices, angles, shorter_arc };
enum class HiddenPlaneReading { content, untransformed, box };
enum class BlendingChildReading { kept, flattens, partly };
enum class PathOriginReading { box, containing_block };
enum class ResourceBoxReading { view_box, bounding_box };
enum class WillChangeReading { kept, flattens };
enum class HalfTurnReading { mended, letter };
enum class Recomposition3dReading { mended, letter };
enum class Recomposition2dReading { mended, letter };
enum class LoneBackReading { mended, letter };
enum class Rotate3d2012Reading { mended, letter };
enum class Unmatrix2012Reading { mended, unflipped, letter };

constexpr ChoicePoint point_of(Matrix2dReading) { return ChoicePoint::matrix_2d; }
constexpr ChoicePoint point_of(BackfaceReading) { return ChoicePoint::backface; }
constexpr ChoicePoint point_of(DiscreteScopeReading) { return ChoicePoint::discrete_scope; }
constexpr ChoicePoint point_of(Plane2dReading) { return ChoicePoint::plane_2d; }
constexpr ChoicePoint point_of(PerspectiveRangeReading) { return ChoicePoint::perspective_range; }
constexpr ChoicePoint point_of(SingularReading) { return ChoicePoint::singular; }
constexpr ChoicePoint point_of(EndpointsReading) { return ChoicePoint::endpoints; }
constexpr ChoicePoint point_of(ZeroAxisReading) { return ChoicePoint::zero_axis; }
constexpr ChoicePoint point_of(SpecifiedFormReading) { return ChoicePoint::specified_form; }
constexpr ChoicePoint point_of(AccumulationOrderReading) { return ChoicePoint::accumulation_order; }
constexpr ChoicePoint point_of(AnimValReading) { return ChoicePoint::anim_val; }
constexpr ChoicePoint point_of(RotateSlerpReading) { return ChoicePoint::rotate_slerp; }
constexpr ChoicePoint point_of(HiddenPlaneReading) { return ChoicePoint::hidden_plane; }
constexpr ChoicePoint point_of(BlendingChildReading) { return ChoicePoint::blending_child; }
constexpr ChoicePoint point_of(PathOriginReading) { return ChoicePoint::path_origin; }
constexpr ChoicePoint point_of(ResourceBoxReading) { return ChoicePoint::resource_box; }
constexpr ChoicePoint point_of(WillChangeReading) { return ChoicePoint::will_change; }
constexpr ChoicePoint point_of(HalfTurnReading) { return ChoicePoint::half_turn; }
constexpr ChoicePoint point_of(Recomposition3dReading) { return ChoicePoint::recomposition_3d; }
constexpr ChoicePoint point_of(Recomposition2dReading) { return ChoicePoint::recomposition_2d; }
constexpr ChoicePoint point_of(LoneBackReading) { return ChoicePoint::lone_back; }
constexpr ChoicePoint point_of(Rotate3d2012Reading) { return ChoicePoint::rotate3d_2012; }
constexpr ChoicePoint point_of(Unmatrix2012Reading) { return ChoicePoint::unmatrix_2012; }

struct ChoicePointInfo {
  std::string_view name;
  std::string_view question;
  std::vector<std::string_view> readings;
  /// An erratum is a passage that contradicts the rest of its text. If the point is one, this says what is
  /// wrong with the passage. The default reading then mends it, and the others follow it.
  std::string_view erratum;
};

/// The points come in the order of ChoicePoint.
[[nodiscard]] std::span<const ChoicePointInfo> choice_points();

/// Returns null for an unknown name.
[[nodiscard]] const ChoicePointInfo* point_named(std::string_view name);

/// This holds one reading for each choice point, where 0 is the default.
using Readings = std::array<unsigned char, choice_point_count>;

/// Says whether a run that met only these choice points goes the same way under both sets of readings.
[[nodiscard]] inline bool agree_on(std::span<const ChoicePoint> points, const Readings& a,
                                   const Readings& b) {
  return std::all_of(points.begin(), points.end(), [&](ChoicePoint point) {
    return a[static_cast<std::size_t>(point)] == b[static_cast<std::size_t>(point)];
  });
}

[[nodiscard]] bool follows_an_erratum(const Readings& readings);

struct Deviation;

struct Settings {
  Profile profile = Profile::current;
  /// The 3D functions and properties are invalid, as in CSS Transforms 2, §3.
  bool only_2d = false;
  Readings readings{};
  /// At a pinned point, the reading in `readings` is the only one that is permitted.
  std::array<bool, choice_point_count> pinned{};
  /// The oracle makes these known mistakes on purpose.
  std::vector<const Deviation*> deviations;
  /// One px is this many device pixels, to which borders and edges snap. It is a multiple of 1/8.
  double device_scale = 1;

  /// Takes "POINT=NAME". For any other text, throws a QueryError that lists the names that exist.
  void pin(std::string_view assignment);
};

/// Returns "POINT=NAME" for each point that differs from `base`, joined by commas, or "default" if none does.
[[nodiscard]] std::string describe(const Readings& readings, const Readings& base);

}  // namespace plumbline
