#pragma once

#include "harness/judge/evidence.hpp"

namespace plumbline {

/// The `boxes`, `hits` and `fragments` of an answer, read once so that they can be held against each reading.
struct SceneNumbers {
  /// A list that was not given is empty.
  struct SeenBox {
    std::optional<bool> is_visible;
    std::vector<double> matrix;
    std::vector<double> bounds;
    std::vector<double> scroll_size;
  };
  struct Fragment {
    long box;
    /// x, y, z and w of each.
    std::vector<std::vector<double>> vertices;
  };

  std::vector<SeenBox> boxes;
  std::vector<long> hits;
  /// One for each hit; empty where none was given.
  std::vector<std::vector<double>> offsets;
  std::optional<std::vector<Fragment>> fragments;

  /// Throws Unreadable.
  [[nodiscard]] static SceneNumbers of(const Json& answer, const Scene& scene, std::size_t box_count);
  [[nodiscard]] bool is_empty() const;
};

/// Its name, or else "box 2"; "no box" for -1.
[[nodiscard]] std::string label_of_box(const Drawing& drawing, long box);

/// Something that a script can measure of a box, or at one of a scene's points.
struct Measurement {
  /// The index of that box or point.
  std::size_t subject = 0;
  std::vector<double> given;
  std::vector<double> due;
  /// The range that each number may lie in.
  std::vector<std::array<double, 2>> ranges;
};

/// Those numbers, held against one drawing.
struct SceneComparison {
  /// What is wrong, in words; empty if nothing is.
  std::string objection;
  Symptom symptom = Symptom::boxes;
  /// How plain the fault is to see, up to 1.
  double plainness = 1;
  /// The members that say something certain about the whole scene.
  MemberNames shown;
  /// What is wrong, if the symptom is one that `is_measured`.
  Measurement measurement;

  /// `allowed` is needed only for fragments.
  [[nodiscard]] static SceneComparison of(const SceneNumbers& given, const Scene& scene,
                                          const Drawing& drawing, const Grid<Allowed>& allowed,
                                          const Standard& standard);
};

}  // namespace plumbline
