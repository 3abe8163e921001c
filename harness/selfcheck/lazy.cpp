#include "harness/selfcheck/lazy.hpp"

#include <algorithm>
#include <cmath>

#include "cases/io/answers.hpp"
#include "cases/io/pattern.hpp"
#include "cases/io/queries.hpp"
#include "oracle/judge/printing.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

using Doubles = std::vector<double>;

const Doubles identity{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
const Doubles constant{2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1, 0, 10, 0, 0, 1};
constexpr double vast = 3.40282e38;

/// Whether two lists are the same to a person's eye, which is far coarser than most tolerances.
bool look_alike(const Doubles& given, const Numbers* truth, Precision precision) {
  if (truth == nullptr || truth->values.size() != given.size()) return false;
  for (std::size_t index = 0; index < given.size(); ++index) {
    const double leeway = 1e-4 * truth->size_of_part(index) + truth->tolerances[index][precision];
    if (!(std::abs(given[index] - truth->values[index].to_double()) <= leeway)) return false;
  }
  return true;
}

class ValueEngines {
 public:
  ValueEngines(const Case& subject, const Expectation& expected, Precision precision)
      : subject_(subject), query_(subject.query), expected_(expected), precision_(precision) {}

  std::vector<LazyAnswer> all() && {
    for (const auto& [engine, matrix] :
         {std::pair{"the identity", identity}, {"a constant", constant}, {"vast numbers", Doubles(16, vast)}})
      add_matrix(engine, matrix);
    for (const char* flag : {"valid", "decomposable", "is2D", "isIdentity"}) {
      for (const bool value : {false, true})
        add("a constant", Json::object({{flag, value}}), is_whole_answer(flag, value));
    }
    add("a constant", Json::object({{"throws", "SyntaxError"}}),
        some_result([](const Answer& each) { return each.throws == "SyntaxError"; }));
    add("one point", Json::parse(R"({"points":[[0,0,0,0,0]]})"), false);
    add_text("the identity", "none");
    for (const std::string& text :
         {query_.value, query_.animation.from.value.value_or(""), query_.animation.to.value.value_or("")})
      add_text("the query echoed", text);
    add("the query echoed", subject_.json, false);
    add_members_alone();
    for (const char* text :
         {"3.40282e+38deg", "1e+9deg", "3.40282e+38", "3.40282e+38px", "calc(1e+9px - 1e+9px)"})
      add_text("vast numbers", text);
    return std::move(answers_);
  }

 private:
  void add(std::string engine, Json answer, bool is_true) {
    answers_.push_back({std::move(engine), {std::move(answer)}, is_true});
  }

  template <typename Predicate>
  [[nodiscard]] bool some_result(Predicate predicate) const {
    return std::any_of(expected_.accept.begin(), expected_.accept.end(), predicate);
  }
  [[nodiscard]] std::string_view aim() const { return subject_.rule != nullptr ? subject_.rule->id : ""; }

  [[nodiscard]] bool is_whole_answer(std::string_view flag, bool value) const {
    const bool is_bare_attribute = query_.op == Op::svg_transform && !subject_.json.has("style") &&
                                   !subject_.json.has("animate") && !subject_.json.has("animation") &&
                                   !subject_.json.has("calls");
    const bool is_about_validity =
        (query_.op == Op::parse && !aim().empty() && !aim().starts_with("serialize.")) ||
        (is_bare_attribute && !value);

    return some_result([&](const Answer& each) {
      return each.flags == std::vector{std::pair(flag, value)} && (!each.has_value() || is_about_validity);
    });
  }

  [[nodiscard]] bool is_shown_by_matrix() const {
    return !aim().starts_with("compute.resolved") && aim() != "compute.translate" &&
           aim() != "compute.rotate" && aim() != "api.three-dimensions";
  }

  [[nodiscard]] bool is_true_matrix(const Doubles& matrix) const {
    return some_result(
        [&](const Answer& each) { return look_alike(matrix, each.find("matrix"), precision_); });
  }

  void add_matrix(const char* engine, const Doubles& matrix) {
    const auto decomposition = [&](std::string_view part) {
      if (part == "translate") return Doubles{matrix[12], matrix[13], matrix[14]};
      if (part == "scale") return Doubles{matrix[0], matrix[5], matrix[10]};
      return part == "skew" ? Doubles{matrix[4], matrix[8], matrix[9]}
                            : Doubles{matrix[3], matrix[7], matrix[11], matrix[15]};
    };
    if (query_.op != Op::decompose)
      return add(engine, Json::object({{"matrix", Json::array_of(matrix)}}),
                 is_shown_by_matrix() && is_true_matrix(matrix));
    Json answer;
    for (const char* part : {"translate", "scale", "skew", "perspective", "quaternion"})
      answer.set(part, Json::array_of(decomposition(part)));
    add(engine, answer, some_result([&](const Answer& each) {
          return !each.numbers.empty() &&
                 std::all_of(each.numbers.begin(), each.numbers.end(), [&](const Numbers& part) {
                   return look_alike(decomposition(part.name), &part, precision_);
                 });
        }));
  }

  /// The matrix that a text stands for as a resolved value of the query's property.
  [[nodiscard]] Doubles meaning_of(const std::string& text) const {
    Doubles matrix;
    try {
      const Answer meaning = answers(restated(query_, text), {}, {}).front();
      for (std::size_t index = 0; index < 16 && meaning.find("matrix") != nullptr; ++index)
        matrix.push_back(meaning.find("matrix")->values[index].to_double());
    } catch (const QueryError&) {
      // It means nothing.
    }
    return matrix;
  }

  void add_text(const char* engine, const std::string& text) {
    if (text.empty()) return;
    const SplitText given = SplitText::of(text);
    const bool is_true = some_result([&](const Answer& each) {
      if (const Numbers* numbers = each.find("numbers"))
        return given.words == SplitText::of(each.text).words &&
               look_alike(given.numbers, numbers, precision_);
      return each.find("matrix") != nullptr &&
             (text == "none" || text.starts_with("matrix") || query_.property != Property::transform) &&
             look_alike(meaning_of(text), each.find("matrix"), precision_);
    });
    add(engine, Json::object({{query_.op == Op::parse ? "serialized" : "resolved", text}}), is_true);
  }

  void add_members_alone() {
    const Json truth = to_json(expected_.accept.front());
    for (const Json& member : truth.items()) {
      const std::string& name = member.key();
      const bool is_enough = member.is_boolean() ? is_whole_answer(name, member.is_true())
                             : name == "matrix"  ? is_shown_by_matrix()
                                                 : name == "serialized" || name == "resolved" ||
                                                      name == "throws" || name == "point";
      add("one member alone", Json::object({{name, member}}), is_enough);
    }
  }

  const Case& subject_;
  const Query& query_;
  const Expectation& expected_;
  Precision precision_;
  std::vector<LazyAnswer> answers_;
};

Json for_each_box(std::size_t boxes, const std::function<Json(std::size_t)>& entry) {
  Json list = Json::array();
  for (std::size_t index = 0; index < boxes; ++index) list.push(entry(index));
  return Json::object({{"boxes", list}});
}

/// Whether an image has nearly the colours of some drawing, wherever those are certain.
bool looks_like(const Image& image, const std::vector<Drawing>& drawings) {
  return std::any_of(drawings.begin(), drawings.end(), [&](const Drawing& drawing) {
    const Image truth = rasterize(drawing.picture);
    const Grid<Allowed> allowed = allowed_colors(drawing.picture);
    for (std::size_t index = 0; index < truth.values.size(); ++index) {
      for (std::size_t channel = 0; channel < 3 && allowed.values[index].is_certain; ++channel) {
        if (std::abs(image.values[index][channel] - truth.values[index][channel]) > 80) return false;
      }
    }
    return true;
  });
}

void remove_transforms(SceneNode& node) {
  std::erase_if(node.style, [](const auto& each) {
    return each.first == "transform" || each.first == "translate" || each.first == "rotate" ||
           each.first == "scale";
  });
  node.animations.clear();
  for (SceneNode& child : node.children) remove_transforms(child);
}

}  // namespace

std::vector<LazyAnswer> lazy_answers(const Case& subject, const Expectation& expected, Precision precision) {
  return expected.accept.empty() ? std::vector<LazyAnswer>{}
                                 : ValueEngines(subject, expected, precision).all();
}

std::vector<LazyAnswer> lazy_scene_answers(const Case& subject, const std::vector<Drawing>& drawings,
                                           const Settings& settings) {
  const Scene& scene = *subject.query.scene;
  const std::vector<BoxProbe>& boxes = drawings.front().boxes;
  if (!drawings.front().undefined.empty()) return {};
  const std::string aim(subject.rule != nullptr ? subject.rule->id : "");
  static const Pattern hiding(
      R"(backface\.(hidden|context|plane)|paint\.(singular|animated-visibility)|clip\.wholly-behind)");
  static const Pattern placing(
      R"(context\.(perspective|accumulate|extend|grouping|scroll-offset)|paint\.(transform|containing-block|mask-border|.*-animations?)|)");
  const bool is_about_hiding = hiding.matches_whole(aim);
  const bool is_about_placing = placing.matches_whole(aim);
  const auto holds_for_every_box = [&](auto predicate) {
    return std::any_of(drawings.begin(), drawings.end(), [&](const Drawing& each) {
      return std::all_of(each.boxes.begin(), each.boxes.end(), predicate);
    });
  };

  std::vector<LazyAnswer> answers;
  const auto add_boxes = [&](const char* engine, const char* member, bool is_true,
                             const std::function<Json(std::size_t)>& value) {
    answers.push_back({engine,
                       {for_each_box(boxes.size(),
                                     [&](std::size_t index) {
                                       return Json::object({{member, value(index)}});
                                     })},
                       is_true});
  };
  add_boxes("a constant", "visible",
            is_about_hiding && holds_for_every_box([](const BoxProbe& box) { return box.is_visible; }),
            [](std::size_t) { return true; });
  for (const auto& [engine, matrix] :
       {std::pair{"the identity", identity}, {"vast numbers", Doubles(16, vast)}}) {
    const auto is_its_matrix = [&, &matrix = matrix](const BoxProbe& box) {
      return look_alike(matrix, &box.matrix, Precision::f32);
    };
    add_boxes(engine, "matrix", is_about_placing && holds_for_every_box(is_its_matrix),
              [&matrix = matrix](std::size_t) { return Json::array_of(matrix); });
  }
  add_boxes("vast numbers", "scrollSize", false,
            [](std::size_t) { return Json::array_of(Doubles(2, vast)); });
  add_boxes("one member alone", "visible", is_about_hiding,
            [&](std::size_t index) { return boxes[index].is_visible; });
  add_boxes("one member alone", "bounds", is_about_placing, [&](std::size_t index) {
    return boxes[index].bounds ? Json::array_of(*boxes[index].bounds) : Json();
  });
  add_boxes("one member alone", "matrix", is_about_placing, [&](std::size_t index) {
    Json entries;
    for (const Decimal& entry : boxes[index].matrix.values) entries.push(entry.compact());
    return entries;
  });
  answers.push_back({"the query echoed", {subject.json}, false});

  const Image blank(scene.width, scene.height, {255, 255, 255});
  const bool is_blank = looks_like(blank, drawings);
  answers.push_back({"a constant", {Json::object(), {}, blank}, is_blank});
  answers.push_back({"a constant", {Json::object({{"fragments", Json::array()}})}, is_blank});
  Query untransformed = subject.query;
  auto plain = std::make_shared<Scene>(scene);
  remove_transforms(plain->root);
  untransformed.scene = plain;
  const Image still = rasterize(draw(untransformed, settings, settings.readings).picture);
  answers.push_back({"the identity", {Json::object(), {}, still}, looks_like(still, drawings)});
  return answers;
}

}  // namespace plumbline
