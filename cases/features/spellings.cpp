#include "cases/features/spellings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include <cmath>
#include "oracle/css/tokens.hpp"

namespace plumbline {
namespace {

std::vector<std::string_view> components_of(Tokens tokens) {
  std::vector<std::string_view> components;
  while (!tokens.at_end() && !tokens.at(Token::Kind::close)) {
    if (!tokens.skip(Token::Kind::comma)) components.push_back(tokens.take_component());
  }
  return components;
}

}  // namespace

std::vector<std::string_view> arguments_of(std::string_view whole) {
  Tokens tokens(whole);
  tokens.take();
  return components_of(tokens);
}

std::vector<std::string> along_each_axis(std::string_view function, std::string_view whole) {
  const std::string_view stem = function.substr(0, function.find("3d"));
  const bool has_axes = stem == "translate" || stem == "scale" || stem == "skew";
  if (!has_axes && function != "rotate3d" && function != "rotateZ") return {};
  const std::vector<std::string_view> arguments = arguments_of(whole);
  std::vector<std::string> spellings;
  if (arguments.empty()) return spellings;
  if (function == "rotateZ") return {fmt::format("rotate({})", arguments.back())};
  if (const double first = std::abs(std::strtod(std::string(arguments[0]).c_str(), nullptr));
      function == "rotate3d" && arguments.size() == 4 && first > 0) {
    const auto share = [&](std::size_t axis) {
      return std::strtod(std::string(arguments[axis]).c_str(), nullptr) / first;
    };
    spellings.push_back(
        fmt::format("rotate3d({:.6g}, {:.6g}, {:.6g}, {})", share(0), share(1), share(2), arguments[3]));
  }
  for (std::size_t axis = 0; axis < std::min<std::size_t>(arguments.size(), 3); ++axis) {
    // A rotation is about an axis only if it has a part along it.
    if (has_axes || arguments[axis] != "0")
      spellings.push_back(
          fmt::format("{}{}({})", stem, "XYZ"[axis], has_axes ? arguments[axis] : arguments.back()));
  }
  return spellings;
}

std::span<const std::string_view> stand_ins(bool is_attribute) {
  static constexpr auto in_css = std::to_array<std::string_view>(
      {"translateX(20px)", "scaleX(2)", "rotate(30deg)", "skewX(30deg)", "translateX(20%)", "scaleX(-2)",
       "translateZ(20px)", "rotateX(30deg)", "rotateX(150deg)", "scaleX(0)", "perspective(200px)"});
  static constexpr auto in_attribute =
      std::to_array<std::string_view>({"translate(20)", "scale(2)", "rotate(30)", "skewX(30)"});
  return is_attribute ? std::span<const std::string_view>(in_attribute) : in_css;
}

std::optional<std::string> as_transform_list(std::string_view property, std::string_view value) {
  if (property != "translate" && property != "rotate" && property != "scale") return std::nullopt;
  const std::vector<std::string_view> parts = components_of(Tokens(value));
  if (parts.empty() || (parts.size() == 1 && Tokens(value).at(Token::Kind::ident))) return std::nullopt;
  if (property == "rotate" && parts.size() == 2) {
    const std::size_t axis = Tokens(value).at(Token::Kind::ident) ? 0 : 1;
    return fmt::format("rotate{}({})", static_cast<char>(lower_case(parts[axis][0]) - 'a' + 'A'),
                       parts[1 - axis]);
  }
  return fmt::format("{}{}({})", property, parts.size() > 2 ? "3d" : "", fmt::join(parts, ", "));
}

std::vector<const char*> families_of_property(std::string_view property, std::string_view value) {
  const auto list = as_transform_list(property, value);
  if (!list) return {};
  if (list->starts_with(fmt::format("{}(", property)) || list->starts_with("rotateZ")) return {"transform"};
  if (property == "rotate") return {"transform", "3d", "3d-rotation"};
  return {"transform", "3d"};
}

}  // namespace plumbline
