#include "cases/documents/svg_geometry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/documents/matching.hpp"
#include "cases/documents/tracks.hpp"
#include "cases/io/pattern.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

/// A comma may stand only after a number.
bool has_stray_comma(std::string_view text) {
  char previous = ',';
  for (const char each : text) {
    if (each == ',' && previous != '.' && (previous < '0' || previous > '9')) return true;
    if (each > ' ') previous = each;
  }
  return false;
}

/// Returns nothing for a list with an error. Two numbers need nothing between them if the second has a sign.
std::optional<std::vector<Decimal>> numbers_in(std::string_view text) {
  if (has_stray_comma(text)) return std::nullopt;
  std::vector<Decimal> numbers;
  for (std::string_view word : words_in(text, ",")) {
    while (!word.empty()) {
      auto number = Decimal::take(word);
      if (!number) return std::nullopt;
      numbers.push_back(std::move(*number));
    }
  }
  return numbers;
}

SvgShape path_of(std::string data) { return {.element = ShapeElement::path, .path = std::move(data)}; }

/// A radius that is missing takes the value of the other one.
std::array<double, 2> radii_of(const MarkupElement& element, const SvgScale& scale) {
  const double across = scale.length(element, "rx", "-1");
  const double down = scale.length(element, "ry", "-1");
  return {across < 0 ? down : across, down < 0 ? across : down};
}

std::optional<SvgShape> rectangle_of(const MarkupElement& element, const SvgScale& scale) {
  // The size of an image that has none lies in its file, which is not read.
  const char* otherwise = element.name == "image" ? "100" : "0";
  const double x = scale.length(element, "x");
  const double y = scale.length(element, "y");
  const double width = scale.length(element, "width", otherwise);
  const double height = scale.length(element, "height", otherwise);
  if (width <= 0 || height <= 0) return std::nullopt;
  const std::array<double, 2> radii = radii_of(element, scale);
  const double rx = std::min(radii[0], width / 2);
  const double ry = std::min(radii[1], height / 2);
  if (rx <= 0 || ry <= 0) return SvgShape{to_decimals({x, y, width, height})};
  const auto corner = [&](double across, double down) {
    return fmt::format("a{:.12g} {:.12g} 0 0 1 {:.12g} {:.12g}", rx, ry, across, down);
  };
  return path_of(fmt::format("M{0:.12g} {1:.12g}H{2:.12g}{3}V{4:.12g}{5}H{0:.12g}{6}V{7:.12g}{8}Z", x + rx, y,
                             x + width - rx, corner(rx, ry), y + height - ry, corner(-rx, ry),
                             corner(-rx, -ry), y + ry, corner(rx, -ry)));
}

std::optional<SvgShape> ellipse_of(const MarkupElement& element, const SvgScale& scale) {
  const double radius = scale.length(element, "r");
  const auto [rx, ry] = element.name == "circle" ? std::array{radius, radius} : radii_of(element, scale);
  if (rx <= 0 || ry <= 0) return std::nullopt;
  const double x = scale.length(element, "cx");
  const double y = scale.length(element, "cy");
  std::string data = fmt::format("M{:.12g} {:.12g}", x + rx, y);
  for (const auto& [across, down] : {std::pair{0, 1}, {-1, 0}, {0, -1}, {1, 0}})
    data += fmt::format("A{:.12g} {:.12g} 0 0 1 {:.12g} {:.12g}", rx, ry, x + across * rx, y + down * ry);
  return path_of(data + "Z");
}

std::optional<SvgShape> polyline_of(const MarkupElement& element) {
  const auto points = numbers_in(element.attribute("points"));
  if (!points) throw QueryError("its points have an error");
  const std::vector<Decimal>& numbers = *points;
  if (numbers.size() < 4) return std::nullopt;
  std::string data;
  for (std::size_t index = 0; index + 1 < numbers.size(); index += 2)
    data += fmt::format("{}{} {}", index == 0 ? 'M' : 'L', numbers[index].compact(),
                        numbers[index + 1].compact());
  return path_of(element.name == "polygon" ? data + "Z" : data);
}

/// One square of the font's size stands at the text's first position, which a tspan may give.
SvgShape first_letter_of(const MarkupElement& text, const SvgScale& scale) {
  const auto start = [&](std::string_view name) {
    const bool is_in_child = !text.children.empty() && text.children.front().find(name) != nullptr;
    const std::string list = (is_in_child ? text.children.front() : text).attribute(name) + " 0";
    return scale.length(name, words_in(list, ",").front()).value_or(0);
  };
  return {to_decimals({start("x"), start("y") - scale.font_size, scale.font_size, scale.font_size})};
}

}  // namespace

std::optional<double> SvgScale::length(std::string_view name, std::string_view text) const {
  const bool is_across = name == "width" || name.find('x') != std::string_view::npos;
  const bool is_down = name == "height" || name.find('y') != std::string_view::npos;
  const double diagonal = std::hypot(viewport[0], viewport[1]) / std::numbers::sqrt2;
  return svg_length(text, is_across ? viewport[0] : is_down ? viewport[1] : diagonal, font_size);
}

double SvgScale::length(const MarkupElement& element, std::string_view name,
                        std::string_view otherwise) const {
  for (const std::string* text : {find_declaration(element.style, name), element.find(name)}) {
    if (const auto value = text != nullptr ? length(name, *text) : std::nullopt) return *value;
  }
  return length(name, otherwise).value_or(0);
}

std::optional<DecimalRect> view_box_of(const MarkupElement& element) {
  const std::vector<Decimal> numbers =
      numbers_in(element.attribute("viewBox")).value_or(std::vector<Decimal>{});
  if (numbers.size() != 4 || numbers[2].is_negative() || numbers[3].is_negative()) return std::nullopt;
  return DecimalRect{numbers[0], numbers[1], numbers[2], numbers[3]};
}

std::string preserve_aspect_ratio_of(const MarkupElement& element) {
  static const Pattern valid("(none|xM(in|id|ax)YM(in|id|ax))( meet| slice)?");
  const std::string written = element.attribute("preserveAspectRatio").substr(0, 100);
  const std::string text = fmt::format("{}", fmt::join(words_in(written), " "));
  return text != "xMidYMid" && text != "xMidYMid meet" && valid.matches_whole(text) ? text : "";
}

DecimalRect to_decimals(const std::array<double, 4>& rect) {
  return {to_decimal(rect[0]), to_decimal(rect[1]), to_decimal(rect[2]), to_decimal(rect[3])};
}

std::optional<SvgShape> geometry_of(const MarkupElement& element, const SvgScale& scale) {
  const std::string& name = element.name;
  if (name == "rect" || name == "image" || name == "foreignObject") return rectangle_of(element, scale);
  if (name == "circle" || name == "ellipse") return ellipse_of(element, scale);
  if (name == "polyline" || name == "polygon") return polyline_of(element);
  if (name == "text") return first_letter_of(element, scale);
  if (name == "line")
    return path_of(fmt::format("M{:.12g} {:.12g}L{:.12g} {:.12g}", scale.length(element, "x1"),
                               scale.length(element, "y1"), scale.length(element, "x2"),
                               scale.length(element, "y2")));
  const std::string data = element.attribute("d");
  const std::vector<std::string_view> words = words_in(data);
  if (name != "path" || words.empty() || data == "none") return std::nullopt;
  if (has_stray_comma(data)) throw QueryError("its data has an error");
  return path_of(fmt::format("{}", fmt::join(words, " ")));
}

}  // namespace plumbline
