#include "harness/selfcheck/sound.hpp"

#include <fmt/format.h>

#include <map>

#include "harness/selfcheck/plain_css.hpp"
#include "harness/selfcheck/plain_lists.hpp"

namespace plumbline {
namespace {

/// The query has something that the engine does not know.
struct Unknown : std::exception {};

void require(bool is_known) {
  if (!is_known) throw Unknown();
}

std::vector<PlainCall> plain(const std::string& value) {
  auto calls = read_plain_css(value);
  require(calls.has_value());
  return *calls;
}

template <typename Float>
class SoundEngine {
 public:
  SoundEngine(const Json& query, Style style)
      : query_(query),
        lists_{{style == Style::literal}},
        property_(query.has("property") ? query["property"].text() : "transform") {
    for (const std::size_t axis : {0, 1}) box_[axis] = query.has("box") ? number(query["box"].at(axis)) : 100;
  }

  [[nodiscard]] Json answer() const {
    const std::string& op = query_["op"].text();
    if (op == "element") return answer_with(element());
    const std::string& via = query_["via"].text();
    require(!query_.has("style") && !via.ends_with("attribute") && !via.ends_with("element"));
    if (op == "parse") return serialized();
    if (op == "svg-transform") return answer_with(attribute(query_["value"].text()));
    if (op == "matrix-api") return after_calls();
    if (property_.ends_with("origin")) return resolved_origin();
    require(property_ == "transform" || property_ == "translate" || property_ == "rotate" ||
            property_ == "scale");
    const Matrix matrix = lists_.product(op == "interpolate" ? animated() : list_in("value", "functions"), 0);
    return op == "decompose" ? decomposition(matrix) : answer_with(matrix);
  }

 private:
  using Lists = PlainLists<Float>;
  using Algebra = PlainAlgebra<Float>;
  using Vector = typename Algebra::Vector;
  using Matrix = typename Algebra::Matrix;
  using List = typename Lists::List;

  static Float number(const Json& json) { return static_cast<Float>(json.to_double()); }

  /// In px, in degrees or as a plain number. `whole` is what 100% stands for.
  [[nodiscard]] Float measure(const PlainTerm& term, Float whole) const {
    static const std::map<std::string, double> units{{"", 1},
                                                     {"px", 1},
                                                     {"deg", 1},
                                                     {"in", 96},
                                                     {"cm", 96 / 2.54},
                                                     {"mm", 96 / 25.4},
                                                     {"pt", 96.0 / 72},
                                                     {"pc", 16},
                                                     {"turn", 360},
                                                     {"grad", 0.9},
                                                     {"rad", 180 / std::numbers::pi}};
    require(term.number.has_value());
    const auto value = static_cast<Float>(*term.number);
    if (term.word == "%") return lists_.algebra.literal ? value * whole / 100 : value / 100 * whole;
    if (term.word == "em") return value * (query_.has("fontSize") ? number(query_["fontSize"]) : 16);
    require(units.contains(term.word));
    return value * static_cast<Float>(units.at(term.word));
  }

  [[nodiscard]] typename Lists::Function function_of(const PlainCall& call) const {
    std::vector<Float> arguments;
    for (const PlainTerm& term : call.terms) {
      const bool is_vertical = call.name == "translateY" || arguments.size() == 1;
      if (term.word != "none")
        arguments.push_back(measure(term, call.name.starts_with("scale") ? 1 : box_[is_vertical ? 1 : 0]));
    }
    static const std::string known =
        " matrix matrix3d translate translate3d translateX translateY translateZ scale scale3d scaleX scaleY "
        "scaleZ "
        "rotate rotate3d rotateX rotateY rotateZ skew skewX skewY perspective ";
    require(known.find(" " + call.name + " ") != std::string::npos);
    return Lists::read_function(call.name, arguments);
  }

  /// The value of transform, translate, rotate or scale, as a list.
  [[nodiscard]] List list_of(const std::string& value, const std::string& property) const {
    if (value == "none") return {};
    std::vector<PlainCall> calls = plain(value);
    if (property != "transform") {
      auto& [name, terms] = calls.at(0);
      require(name.empty() && !terms.empty());
      name = property + (terms.size() > 2 ? "3d" : "");
      if (property == "rotate" && terms.size() == 2 && !terms[0].number) {
        name += static_cast<char>(std::toupper(terms[0].word[0]));
        terms.erase(terms.begin());
      }
      require(property != "rotate" || (terms.size() != 2 && !terms.back().word.empty()));
    }
    List list;
    for (const PlainCall& call : calls) {
      // An element's style may have a declaration that is invalid, since its angle has no unit.
      require(!call.name.starts_with("rotate") || call.terms.empty() || !call.terms.back().word.empty() ||
              call.terms.back().number == 0);
      list.push_back(function_of(call));
    }
    return list;
  }

  [[nodiscard]] List list_in(const std::string& member, const std::string& resolved) const {
    try {
      return query_.has(member) ? list_of(query_[member].text(), property_) : List{};
    } catch (const Unknown&) {
      require(query_.has(resolved));
    }
    List list;
    for (const Json& function : query_[resolved].items()) {
      std::vector<Float> arguments;
      for (const Json& argument : function["args"].items()) arguments.push_back(number(argument));
      list.push_back(Lists::read_function(function["name"].text(), arguments));
    }
    return list;
  }

  [[nodiscard]] List animated() const {
    require(!query_.has("iteration"));
    const List underlying = list_in("underlying", "underlyingFunctions");
    const auto composed = [&](List list, const Json& composite) {
      require(property_ == "transform" || composite.is_null());
      if (composite.text() == "add") list.insert(list.begin(), underlying.begin(), underlying.end());
      return composite.text() == "accumulate" ? lists_.blend(underlying, list, std::nullopt) : list;
    };
    const auto end = [&](const std::string& side) {
      return query_.has(side) ? composed(list_in(side, side + "Functions"), query_[side + "Composite"])
                              : underlying;
    };
    const Float progress = number(query_["progress"]);
    const std::vector<Json>& frames = query_["keyframes"].items();
    if (frames.empty()) {
      List value = lists_.blend(end("from"), end("to"), progress);
      const Json& interrupt = query_["interrupt"];
      require(interrupt.is_null() || property_ == "transform");
      return interrupt.is_null() ? value
                                 : lists_.blend(value, list_of(interrupt["to"].text(), property_),
                                                number(interrupt["progress"]));
    }
    const auto next =
        std::ranges::find_if(frames, [&](const Json& each) { return number(each["offset"]) > progress; });
    require(next != frames.begin() && next != frames.end());
    const auto value_of = [&](const Json& frame) {
      return composed(list_of(frame["value"].text(), property_), frame["composite"]);
    };
    const Float start = number((*(next - 1))["offset"]);
    return lists_.blend(value_of(*(next - 1)), value_of(*next),
                        (progress - start) / (number((*next)["offset"]) - start));
  }

  [[nodiscard]] Vector origin_of(const std::string& value) const {
    std::vector<PlainTerm> terms = plain(value).at(0).terms;
    require(!terms.empty() && terms.size() <= 3 && plain(value)[0].name.empty());
    if (terms.size() == 1) terms.push_back({{}, "center"});
    if (terms[0].word == "top" || terms[0].word == "bottom" || terms[1].word == "left" ||
        terms[1].word == "right")
      std::swap(terms[0], terms[1]);
    static const std::map<std::string, double> keywords{
        {"left", 0}, {"top", 0}, {"center", 50}, {"right", 100}, {"bottom", 100}};
    Vector origin{};
    for (std::size_t axis = 0; axis < terms.size(); ++axis)
      origin[axis] = measure(
          keywords.contains(terms[axis].word) ? PlainTerm{keywords.at(terms[axis].word), "%"} : terms[axis],
          box_[axis % 2]);
    return origin;
  }

  [[nodiscard]] Json resolved_origin() const {
    require(query_.has("value") || (query_.has("from") && query_.has("to") && !query_.has("underlying") &&
                                    !query_.has("interrupt") && !query_.has("iteration") &&
                                    !query_.has("fromComposite") && !query_.has("toComposite")));
    const Vector origin = query_.has("value")
                              ? origin_of(query_["value"].text())
                              : lists_.blend(origin_of(query_["from"].text()), origin_of(query_["to"].text()),
                                             number(query_["progress"]));
    return Json::object({{"resolved", fmt::format("{:.6g}px {:.6g}px", origin[0], origin[1]) +
                                          (origin[2] != 0 ? fmt::format(" {:.6g}px", origin[2]) : "")}});
  }

  [[nodiscard]] Matrix about(const Vector& origin, List list) const {
    list.insert(list.begin(), {"translate", origin});
    list.push_back({"translate", Algebra::combine(origin, -1, {}, 0)});
    return lists_.product(list, 0);
  }

  [[nodiscard]] Matrix element() const {
    const Json& style = query_["style"];
    const Json& shape = query_["svg"];
    require(!shape.has("viewBox") && !shape.has("element") && !shape["attributes"].has("transform-origin"));
    List list;
    std::size_t known = style.has("transform-origin") ? 1 : 0;
    for (const char* property : {"translate", "rotate", "scale", "transform"}) {
      if (!style.has(property)) continue;
      ++known;
      for (const auto& function : list_of(style[property].text(), property)) list.push_back(function);
    }
    require(known == style.size());
    if (!style.has("transform") && shape["attributes"].has("transform"))
      list.push_back({"matrix", {}, attribute(shape["attributes"]["transform"].text())});
    return about(origin_of(style.has("transform-origin") ? style["transform-origin"].text()
                           : shape.is_null()             ? "center"
                                                         : "0 0"),
                 list);
  }

  [[nodiscard]] Matrix attribute(const std::string& value) const {
    require(!query_.has("calls") && !query_.has("animate") && !query_.has("animation") &&
            value.find('(') != std::string::npos);
    List list;
    for (PlainCall& call : plain(value)) {
      const bool has_centre = call.name == "rotate" && call.terms.size() == 3;
      const Vector centre =
          has_centre ? Vector{measure(call.terms[1], 0), measure(call.terms[2], 0)} : Vector{};
      if (has_centre) call.terms.resize(1);
      list.push_back({"matrix", {}, about(centre, {function_of(call)})});
    }
    return lists_.product(list, 0);
  }

  [[nodiscard]] Json after_calls() const {
    Matrix matrix = lists_.product(list_in("value", "functions"), 0);
    for (const Json& call : query_["calls"].items()) {
      std::string method = call.at(0).text();
      if (method.ends_with("Self")) method.resize(method.size() - 4);
      std::vector<Float> arguments;
      for (std::size_t index = 1; index < call.size(); ++index) arguments.push_back(number(call.at(index)));
      if (method == "transformPoint") return transformed_point(matrix, arguments);
      if (method == "inverse") {
        const Matrix rows = matrix;
        // Solving by the columns gives the rows of the inverse.
        for (int row = 0; row < 4; ++row) {
          const Vector solved = Algebra::solve(rows, Algebra::identity[row]);
          for (int column = 0; column < 4; ++column) matrix[column][row] = solved[column];
        }
        continue;
      }
      const bool is_function = method == "translate" || method.starts_with("skew") ||
                               (method == "scale" && arguments.size() <= 3) ||
                               (method == "rotate" && arguments.size() == 1);
      require(is_function || method == "multiply");
      matrix = lists_.algebra.times(matrix, is_function
                                                ? lists_.matrix_of(Lists::read_function(method, arguments))
                                                : lists_.product(list_of(call.at(1).text(), "transform"), 0));
    }
    return answer_with(matrix);
  }

  [[nodiscard]] Json transformed_point(const Matrix& m, const std::vector<Float>& given) const {
    require(query_["calls"].items().back().at(0).text() == "transformPoint");
    Vector point{0, 0, 0, 1};
    std::ranges::copy(given, point.begin());
    Vector result{};
    for (int row = 0; row < 4; ++row)
      result[row] = lists_.algebra.dot({m[0][row], m[1][row], m[2][row], m[3][row]}, point);
    return Json::object({{"point", numbers(result, 4)}});
  }

  /// Each number is rounded to `Float`, and printed to six digits.
  [[nodiscard]] Json serialized() const {
    require(property_ == "transform");
    std::string text;
    for (const PlainCall& call : plain(query_["value"].text())) {
      static_cast<void>(function_of(call));
      text += (text.empty() ? "" : " ") + call.name + "(";
      for (const PlainTerm& term : call.terms) {
        // A bare zero gains a unit and a scale loses its percent sign, which this engine does not know.
        require(term.number && (*term.number != 0 || !term.word.empty()) &&
                !(term.word == "%" && call.name.starts_with("scale")));
        text += fmt::format("{}{:.6g}{}", &term == call.terms.data() ? "" : ", ",
                            static_cast<Float>(*term.number), term.word);
      }
      text += ")";
    }
    return Json::object({{"valid", true}, {"serialized", text}});
  }

  static Json numbers(const Vector& values, std::size_t count) {
    Json list;
    for (std::size_t i = 0; i < count; ++i) list.push(static_cast<double>(values[i]));
    return list;
  }

  static Json answer_with(const Matrix& matrix) {
    Json entries;
    for (const Vector& column : matrix) {
      for (const Float entry : column) entries.push(static_cast<double>(entry));
    }
    return Json::object({{"matrix", entries}});
  }

  [[nodiscard]] Json decomposition(const Matrix& matrix) const {
    const auto parts = lists_.algebra.decompose(matrix);
    if (!parts) return Json::object({{"decomposable", false}});
    return Json::object({{"translate", numbers(parts->translate, 3)},
                         {"scale", numbers(parts->scale, 3)},
                         {"skew", numbers(parts->skew, 3)},
                         {"perspective", numbers(parts->perspective, 4)},
                         {"quaternion", numbers(parts->quaternion, 4)}});
  }

  const Json& query_;
  Lists lists_;
  std::string property_;
  std::array<Float, 2> box_{};
};

}  // namespace

Json sound_answer(const Json& query, Precision precision, Style style) {
  try {
    return precision == Precision::f32 ? SoundEngine<float>(query, style).answer()
                                       : SoundEngine<double>(query, style).answer();
  } catch (const Unknown&) {
    return {};
  }
}

}  // namespace plumbline
