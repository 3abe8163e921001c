#include "oracle/scene/box_style.hpp"

#include <algorithm>
#include <sstream>

#include "oracle/limits.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

class StyleReader {
 public:
  StyleReader(const SceneNode& node, const Context& context)
      : context_(context), border_box_{0, 0, context.box[0], context.box[1]} {
    style.background = Color::parse(node.color);
    style.border_colors.fill(Color::parse("black"));
    for (const auto& [name, value] : node.style) {
      name_ = name;
      value_ = value;
      if (!read_grouping() && !read_border() && !read_position() && !is_part_of_transform()) {
        throw QueryError("the oracle cannot draw the property '" + name +
                         "'; docs/scenes.md lists those that it can");
      }
    }
    check_content_box(node.style);
  }

  BoxStyle style;

 private:
  [[noreturn]] void refuse() const {
    throw QueryError("the oracle cannot draw '" + name_ + ": " + value_.substr(0, 60) +
                     "'; docs/scenes.md lists the values that it can");
  }

  [[nodiscard]] bool is_one_of(std::initializer_list<std::string_view> values) const {
    return std::find(values.begin(), values.end(), value_) != values.end();
  }

  /// False for one of the `inert` values, true for one of the `active` ones.
  [[nodiscard]] bool is_active(std::initializer_list<std::string_view> inert,
                               std::initializer_list<std::string_view> active) const {
    if (!is_one_of(inert) && !is_one_of(active)) refuse();
    return is_one_of(active);
  }

  [[nodiscard]] Real number(Numeric production) const {
    Tokens tokens(value_);
    const auto parsed = parse_numeric(tokens, production);
    if (!parsed || !tokens.at_end()) refuse();
    return used_value(*parsed, context_.environment);
  }

  /// The one to four lengths of `function`(…), spread over the four sides.
  [[nodiscard]] Edges lengths_in(std::string_view function) const {
    Tokens tokens(value_);
    if (!tokens.at(Token::Kind::function, function)) refuse();
    std::vector<Real> values;
    for (tokens.take(); !tokens.skip_close(); tokens.skip(Token::Kind::comma)) {
      const auto length = parse_numeric(tokens, Numeric::length);
      if (!length || values.size() == 4) refuse();
      values.push_back(used_value(*length, context_.environment));
    }
    if (values.empty() || !tokens.at_end() || (function == "rect" && values.size() < 4)) refuse();
    return around_sides(values);
  }

  /// The 2012 draft's list has overflow, opacity and filter alone.
  void group(bool is_stacking_context, bool in_2012_too = false) {
    style.groups = style.groups || in_2012_too || !in_2012();
    style.is_stacking_context = style.is_stacking_context || is_stacking_context;
  }

  void read_overflow() {
    if (!is_active({"visible"}, {"hidden", "clip"})) return;
    style.clips_content = true;
    style.scrolls = value_ == "hidden";
    if (style.scrolls) group(false, true);
  }

  bool read_grouping() {
    if (name_ == "overflow") {
      read_overflow();
    } else if (name_ == "opacity") {
      const Real opacity = min(max(number(Numeric::number_or_percentage), 0), 1);
      style.opacity = static_cast<float>(opacity.approximate());
      if (sign(opacity - 1) < 0) group(true, true);
    } else if (name_ == "filter") {
      if (!is_active({"none"}, {"blur(0)", "blur(0px)", "opacity(1)", "invert(0)", "grayscale(0)", "sepia(0)",
                                "saturate(1)", "brightness(1)", "contrast(1)", "hue-rotate(0deg)"}))
        return true;
      group(true, true);
      style.contains_fixed = true;
    } else if (name_ == "clip") {
      if (value_ == "auto") return true;
      const auto [top, right, bottom, left] = lengths_in("rect");
      style.clips.push_back({left, top, max(right - left, 0), max(bottom - top, 0)});
      group(false);
    } else if (name_ == "clip-path") {
      if (value_ == "none") return true;
      style.clips.push_back(inset(border_box_, lengths_in("inset")));
      group(true);
    } else if (name_ == "mask-image" || name_ == "mask-border-source") {
      if (!is_active({"none"}, {"linear-gradient(black, black)", "linear-gradient(#000, #000)"})) return true;
      if (name_ == "mask-border-source") note_undefined("the oracle does not draw mask borders");
      style.clips.push_back(border_box_);
      group(true);
    } else if (name_ == "isolation") {
      if (is_active({"auto"}, {"isolate"})) group(true);
    } else if (name_ == "mix-blend-mode") {
      style.blends = is_active({"normal"}, {"multiply", "darken"});
      if (style.blends) group(true);
    } else if (name_ == "contain" || name_ == "content-visibility") {
      if (!is_active({"none", "visible"}, {name_ == "contain" ? "paint" : "auto", "strict", "content"}))
        return true;
      style.clips_content = style.contains_fixed = true;
      group(true);
    } else {
      return false;
    }
    return true;
  }

  /// reference_box takes `border-width` as given, which holds only beside `border-style: solid`.
  void check_content_box(const Declarations& declared) const {
    const Environment& environment = context_.environment;
    static_cast<void>(content_box(border_box_, style.border, edge_widths(declared, "padding", environment)));
    if (find_declaration(declared, "transform-box") == nullptr) return;
    const Edges given = edge_widths(declared, "border-width", environment);
    const auto same = [](const Real& a, const Real& b) { return sign(a - b) == 0; };
    if (!std::equal(given.begin(), given.end(), style.border.begin(), same)) {
      throw QueryError("with transform-box, give a border as border-width and border-style");
    }
  }

  bool read_border() {
    if (name_ == "border-width") {
      widths_ = edge_widths({{name_, value_}}, name_, context_.environment);
    } else if (name_ == "border-style") {
      is_solid_ = is_active({"none"}, {"solid"});
    } else if (name_ == "border-color" || name_ == "border") {
      read_border_words();
    } else if (name_ == "background" || name_ == "background-color") {
      style.background = Color::parse(value_);
    } else {
      return false;
    }
    style.border = is_solid_ ? widths_ : Edges{};
    return true;
  }

  void read_border_words() {
    std::vector<Color> colors;
    std::istringstream words(value_);
    for (std::string word; words >> word;) {
      if (name_ == "border" && word == "solid") {
        is_solid_ = true;
      } else if (name_ == "border" && number_length(word) > 0) {
        widths_ = edge_widths({{"border-width", word}}, "border-width", context_.environment);
      } else {
        colors.push_back(Color::parse(word));
      }
    }
    if (colors.size() > 4) refuse();
    if (!colors.empty()) style.border_colors = around_sides(colors);
  }

  bool read_position() {
    if (name_ == "position") {
      style.is_fixed = is_active({"absolute"}, {"fixed"});
      style.is_stacking_context = style.is_stacking_context || style.is_fixed;
    } else if (name_ == "z-index") {
      if (value_ == "auto") return true;
      if (value_.size() > 9 || value_.find_first_not_of("-0123456789") != std::string::npos) refuse();
      style.z_index = static_cast<int>(number(Numeric::number).approximate());
      style.is_stacking_context = true;
    } else if (name_ == "will-change") {
      if (is_active({"auto"}, {"transform"})) style.is_stacking_context = style.contains_fixed = true;
    } else {
      return false;
    }
    return true;
  }

  [[nodiscard]] bool is_part_of_transform() const { return property_named(name_) || name_ == "padding"; }

  const Context& context_;
  Rect border_box_;
  std::string name_;
  std::string value_;
  /// `medium`
  Edges widths_{3, 3, 3, 3};
  bool is_solid_ = false;
};

}  // namespace

BoxStyle BoxStyle::of(const SceneNode& node, const Context& context) {
  return StyleReader(node, context).style;
}

}  // namespace plumbline
