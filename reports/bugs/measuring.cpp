#include "reports/bugs/measuring.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/io/queries.hpp"
#include "harness/judge/members.hpp"

namespace plumbline {

std::optional<WrongMeasurement> WrongMeasurement::of(const Result& result, const Standard& standard) {
  if (!is_measured(result.symptom)) return std::nullopt;
  const Query query = read_query(result.asked());
  if (!query.scene) return std::nullopt;
  const std::vector<Drawing> drawings = expectation(query, standard.settings).drawings;
  SceneNumbers given;
  try {
    given = SceneNumbers::of(result.actual, *query.scene, drawings.front().boxes.size());
  } catch (const Unreadable&) {
    return std::nullopt;
  }
  given.fragments.reset();
  const auto compared_with = [&](const Drawing& drawing) {
    return drawing.undefined.empty() ? SceneComparison::of(given, *query.scene, drawing, {}, standard)
                                     : SceneComparison{};
  };
  const auto nearest = std::ranges::find(drawings, result.reading, [&](const Drawing& each) {
    return describe(each.readings, standard.settings.readings);
  });
  const SceneComparison own = compared_with(nearest != drawings.end() ? *nearest : drawings.front());
  if (!is_measured(own.symptom)) return std::nullopt;

  WrongMeasurement wrong{own.measurement, own.symptom};
  for (const Drawing& drawing : drawings) {
    const SceneComparison other = compared_with(drawing);
    wrong.is_settled = wrong.is_settled && other.measurement.subject == wrong.subject &&
                       other.measurement.ranges == wrong.ranges;
  }
  for (long box = 0; box < std::ssize(drawings.front().boxes); ++box)
    wrong.boxes.push_back(label_of_box(drawings.front(), box));
  if (own.symptom == Symptom::bounds || own.symptom == Symptom::scroll_size) {
    wrong.what =
        (own.symptom == Symptom::bounds ? "the x, y, width and height from getBoundingClientRect() of "
                                        : "the scrollWidth and scrollHeight of ") +
        wrong.boxes[wrong.subject];
  } else {
    wrong.point = query.scene->points[wrong.subject];
    wrong.what = fmt::format("{} a click at ({})",
                             own.symptom == Symptom::hit ? "the target of" : "the offsetX and offsetY of",
                             fmt::join(wrong.point, ", "));
  }
  return wrong;
}

std::string WrongMeasurement::in_words(const std::vector<double>& values) const {
  if (symptom != Symptom::hit) return fmt::format("{:.6g}", fmt::join(values, ", "));
  return values.front() < 0 ? "no box" : boxes[static_cast<std::size_t>(values.front())];
}

std::string WrongMeasurement::script(std::string_view holder) const {
  const std::string start =
      fmt::format("const canvas = {};\nconst corner = canvas.getBoundingClientRect();\n", holder);
  if (symptom == Symptom::bounds || symptom == Symptom::scroll_size) {
    return start +
           fmt::format("const box = canvas.ownerDocument.querySelector('[data-box=\"{}\"]');\n", subject) +
           (symptom == Symptom::scroll_size
                ? "const actual = [box.scrollWidth, box.scrollHeight];\n"
                : "const {x, y, width, height} = box.getBoundingClientRect();\n"
                  "const actual = [x - corner.x, y - corner.y, width, height];\n");
  }
  return start +
         fmt::format(
             "const [x, y] = [corner.x + {}, corner.y + {}];\n"
             "const box = canvas.ownerDocument.elementFromPoint(x + 0.5, y + "
             "0.5)?.closest(\"[data-box]\");\n",
             point[0], point[1]) +
         (symptom == Symptom::hit
              ? "const actual = [Number(box?.dataset.box ?? -1)];\n"
              : "const actual = [];\n"
                "box?.addEventListener(\"click\", (event) => actual.push(event.offsetX, event.offsetY));\n"
                "box?.dispatchEvent(new MouseEvent(\"click\", {clientX: x, clientY: y, view: "
                "box.ownerDocument.defaultView}));\n");
}

}  // namespace plumbline
