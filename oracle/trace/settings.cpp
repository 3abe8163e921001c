#include "oracle/trace/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "oracle/limits.hpp"

namespace plumbline {

std::string_view name_of(Profile profile) { return profile == Profile::current ? "current" : "2012"; }

std::optional<Profile> profile_named(std::string_view name) {
  for (const Profile profile : {Profile::current, Profile::draft_2012}) {
    if (name == name_of(profile)) return profile;
  }
  return std::nullopt;
}

std::span<const ChoicePointInfo> choice_points() {
  static const std::array<ChoicePointInfo, choice_point_count> points{{
      {"matrix-2d", "How are two 2D matrices decomposed?", {"shear", "residual", "as-3d"}},
      {"backface", "What decides that a box shows its back?", {"facing", "m33"}},
      {"discrete-scope", "How much of a list switches when its tail is singular?", {"whole", "remainder"}},
      {"plane-2d", "Which plane holds a 2D-transformed child of a 3D context?", {"parent", "own"}},
      {"perspective-range", "May an extrapolated 1/d leave [0, 1]?", {"clamped", "free"}},
      {"singular", "Does a singular 4x4 with a regular 3x3 interpolate?", {"discrete", "decomposed"}},
      {"endpoints", "Is the matrix divided by m44 at progress 0 and 1?", {"recomposed", "exact"}},
      {"zero-axis", "How does a rotation about (0, 0, 0) pair with another?", {"zero-angle", "matrix"}},
      {"specified-form",
       "Does a specified function keep arguments it could omit?",
       {"as-written", "shortest"}},
      {"accumulation-order",
       "In which order do accumulated rotations multiply?",
       {"underlying-first", "underlying-last"}},
      {"anim-val", "Does animVal show a transform that comes from a style rule?", {"computed", "attribute"}},
      {"rotate-slerp",
       "Between which quaternions does the rotate property slerp?",
       {"matrices", "angles", "shorter-arc"}},
      {"hidden-plane",
       "Which children of a 3D context are hidden with their parent's back?",
       {"content", "untransformed", "box"}},
      {"blending-child",
       "Does a child with a blend mode flatten its parent?",
       {"kept", "flattens", "partly"}},
      {"path-origin", "Where do the coordinates of an offset path() start?", {"box", "containing-block"}},
      {"resource-box",
       "What is the reference box of a pattern or clipPath in bounding box units?",
       {"view-box", "bounding-box"}},
      {"will-change", "Does a grouping property in will-change flatten a box?", {"kept", "flattens"}},
      {"half-turn",
       "Does a half turn keep its axis?",
       {"mended", "letter"},
       "At a half turn, the comparisons that give the quaternion its signs all tie, which mirrors the axis."},
      {"recomposition-3d",
       "Which way does a recomposed 3D rotation turn?",
       {"mended", "letter"},
       "Recomposing indexes the rotation the other way round from decomposing, so it turns backwards."},
      {"recomposition-2d",
       "Is a recomposed 2D translation kept?",
       {"mended", "letter"},
       "Recomposing multiplies the translation by the residual, which decomposing never took out of it."},
      {"lone-back",
       "Can a box outside any 3D rendering context show its back?",
       {"mended", "letter"},
       "Outside a 3D rendering context the accumulated matrix is the identity, so a box never shows its "
       "back."},
      {"rotate3d-2012",
       "Which way does rotate3d() turn in the 2012 draft?",
       {"mended", "letter"},
       "The matrix of rotate3d() is printed transposed, so it turns against rotateZ() and rotate()."},
      {"unmatrix-2012",
       "Does the 2012 draft's decomposition keep a matrix?",
       {"mended", "unflipped", "letter"},
       "Decomposing loses a reflection, and the example of recomposing takes the shear for an angle."},
  }};
  return points;
}

const ChoicePointInfo* point_named(std::string_view name) {
  const auto found = std::ranges::find(choice_points(), name, &ChoicePointInfo::name);
  return found != choice_points().end() ? &*found : nullptr;
}

bool follows_an_erratum(const Readings& readings) {
  for (std::size_t point = 0; point < choice_point_count; ++point) {
    if (readings[point] != 0 && !choice_points()[point].erratum.empty()) return true;
  }
  return false;
}

void Settings::pin(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  std::vector<std::string_view> names;
  for (std::size_t index = 0; index < choice_point_count; ++index) {
    const ChoicePointInfo& point = choice_points()[index];
    names.push_back(point.name);
    if (equals == std::string_view::npos || point.name != assignment.substr(0, equals)) continue;
    const auto found = std::find(point.readings.begin(), point.readings.end(), assignment.substr(equals + 1));
    if (found == point.readings.end()) {
      throw QueryError(fmt::format("unknown reading '{}': {} has {}", assignment, point.name,
                                   fmt::join(point.readings, ", ")));
    }
    readings[index] = static_cast<unsigned char>(found - point.readings.begin());
    pinned[index] = true;
    return;
  }
  throw QueryError(
      fmt::format("'{}' is not POINT=NAME; the points are {}", assignment, fmt::join(names, ", ")));
}

std::string describe(const Readings& readings, const Readings& base) {
  std::string text;
  for (std::size_t index = 0; index < choice_point_count; ++index) {
    if (readings[index] == base[index]) continue;
    const ChoicePointInfo& point = choice_points()[index];
    if (!text.empty()) text += ',';
    text.append(point.name).append(1, '=').append(point.readings[readings[index]]);
  }
  return text.empty() ? "default" : text;
}

}  // namespace plumbline
