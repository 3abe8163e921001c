#include "oracle/css/color.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "oracle/css/calc.hpp"
#include "oracle/css/color_spaces.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

using Kind = Token::Kind;

/// This is a colour in the space that it was written in. A component that is `none` is NaN.
struct Written {
  const ColorSpace* space = color_space_named("rgb");
  Channels channels{};
  double alpha = 1;
  bool is_legacy = true;

  [[nodiscard]] Channels in(const ColorSpace& other) const {
    if (&other == space) return channels;
    Channels known = channels;
    for (double& channel : known) channel = std::isnan(channel) ? 0 : channel;
    return other.from_xyz(space->to_xyz(known));
  }
};

using ParsedColor = std::optional<Written>;

ParsedColor from_digits(std::string_view digits) {
  const std::size_t width = digits.size() < 6 ? 1 : 2;
  if ((digits.size() != 3 * width && digits.size() != 4 * width) ||
      digits.find_first_not_of("0123456789abcdef") != std::string_view::npos)
    return std::nullopt;
  Written color;
  for (std::size_t index = 0; index < digits.size() / width; ++index) {
    int value = 0;
    std::from_chars(digits.data() + index * width, digits.data() + (index + 1) * width, value, 16);
    (index < 3 ? color.channels[index] : color.alpha) =
        (width == 1 ? 17 * value : value) / (index < 3 ? 1 : 255.0);
  }
  return color;
}

/// `full` is what 100% stands for, or 0 for a hue.
std::optional<double> read_component(std::string_view source, double full) {
  Tokens tokens(source);
  if (tokens.skip_keyword("none")) return NAN;
  if (tokens.at(Kind::percentage) && full != 0) return tokens.peek().number.to_double() / 100 * full;
  if (tokens.at(Kind::number)) return tokens.peek().number.to_double();
  for (const Numeric production :
       {Numeric::number, full == 0 ? Numeric::angle : Numeric::number_or_percentage}) {
    tokens = Tokens(source);
    if (const auto parsed = parse_numeric(tokens, production))
      return used_value(*parsed, {}).approximate() * (production == Numeric::number_or_percentage ? full : 1);
  }
  return std::nullopt;
}

/// In a relative colour, each channel's letter stands for that channel of the origin.
std::string with_channels(std::string_view source, const ColorSpace& space, const Written& origin) {
  const Channels channels = origin.in(space);
  std::string text;
  for (Tokens tokens(source); !tokens.at_end();) {
    const Token token = tokens.take();
    const std::size_t index =
        token.text.size() == 1 ? space.letters.find(token.text) : std::string_view::npos;
    const bool is_channel =
        token.kind == Kind::ident && (index != std::string_view::npos || token.text == "alpha");
    const double value = index != std::string_view::npos ? channels[index] : origin.alpha;
    text.append(token.after_space ? " " : "");
    text.append(is_channel ? fmt::format("{}", std::isnan(value) ? 0 : value) : token.source);
  }
  return text;
}

class ColorReader {
 public:
  ColorReader(Tokens& tokens, const Color& current) : tokens_(tokens), current_(current) {}

  ParsedColor color(int depth = 0) {
    if (tokens_.skip_keyword("currentcolor"))
      return Written{.channels = {current_.rgb[0], current_.rgb[1], current_.rgb[2]},
                     .alpha = current_.alpha,
                     .is_legacy = current_.is_legacy};
    const Token token = tokens_.take();
    if (token.kind == Kind::hash) return from_digits(std::string_view(token.text).substr(1));
    if (token.kind == Kind::ident) return from_digits(digits_of_color(token.text));
    if (token.kind != Kind::function || depth > limits::calc_depth) return std::nullopt;
    const ParsedColor result = token.text == "color-mix"    ? mixture(depth + 1)
                               : token.text == "light-dark" ? light_one(depth + 1)
                                                            : by_components(token.text, depth + 1);
    return tokens_.skip_close() ? result : std::nullopt;
  }

 private:
  ParsedColor light_one(int depth) {
    ParsedColor light = color(depth);
    if (light) light->is_legacy = false;
    return tokens_.skip(Kind::comma) && color(depth) ? light : std::nullopt;
  }

  ParsedColor by_components(std::string function, int depth) {
    if (function == "rgba" || function == "hsla") function.pop_back();
    const bool is_relative = tokens_.skip_keyword("from");
    const ParsedColor origin = is_relative ? color(depth) : Written{};
    const ColorSpace* space = color_space_named(function == "color" ? tokens_.take().text : function);
    if (!origin || space == nullptr || space->has_function == (function == "color")) return std::nullopt;

    Written result{space, {}, origin->alpha, !is_relative && (function == "rgb" || function == "hsl")};
    const auto read = [&](double& component, double full) {
      const std::string_view source = tokens_.take_component();
      const auto value = read_component(is_relative ? with_channels(source, *space, *origin) : source, full);
      component = value.value_or(0);
      return value.has_value();
    };
    if (!read(result.channels[0], space->full[0])) return std::nullopt;
    const bool has_commas = result.is_legacy && tokens_.at(Kind::comma);
    for (const std::size_t index : {1, 2}) {
      if ((has_commas && !tokens_.skip(Kind::comma)) || !read(result.channels[index], space->full[index]))
        return std::nullopt;
    }
    if ((has_commas ? tokens_.skip(Kind::comma) : tokens_.skip_delimiter("/")) && !read(result.alpha, 1))
      return std::nullopt;
    result.alpha = std::clamp(result.alpha, 0.0, 1.0);
    for (std::size_t index = 0; index < 3; ++index) {
      const bool is_bounded = result.is_legacy || space->letters[index] == 'l';
      if (is_bounded && space->full[index] != 0)
        result.channels[index] = std::clamp(result.channels[index], 0.0, space->full[index]);
    }
    return result;
  }

  /// Returns how far the hue turns, in degrees, when the second is `difference` past the first.
  static double turn_of_hue(double difference, std::string_view method) {
    const double shorter = std::remainder(difference, 360);
    const bool goes_round = method == "longer" || (method == "increasing" && shorter < 0) ||
                            (method == "decreasing" && shorter > 0);
    return goes_round ? shorter + (shorter > 0 ? -360 : 360) : shorter;
  }

  /// CSS Color 5 interpolates the two colours with premultiplied alpha.
  ParsedColor mixture(int depth) {
    const bool names_space = tokens_.skip_keyword("in");
    const ColorSpace* space = color_space_named(names_space ? tokens_.take().text : "oklab");
    const std::string method = names_space && tokens_.at(Kind::ident) ? tokens_.take().text : "";
    if (space == nullptr || (!method.empty() && !tokens_.skip_keyword("hue"))) return std::nullopt;
    std::array<Written, 2> colors;
    std::array<double, 2> shares{NAN, NAN};
    for (const std::size_t index : {0, 1}) {
      if ((index == 1 || names_space) && !tokens_.skip(Kind::comma)) return std::nullopt;
      if (tokens_.at(Kind::percentage)) shares[index] = tokens_.take().number.to_double() / 100;
      const ParsedColor one = color(depth);
      if (tokens_.at(Kind::percentage)) shares[index] = tokens_.take().number.to_double() / 100;
      if (!one || shares[index] < 0 || shares[index] > 1) return std::nullopt;
      colors[index] = {space, one->in(*space), std::isnan(one->alpha) ? 0 : one->alpha};
    }
    if (std::isnan(shares[0])) shares[0] = std::isnan(shares[1]) ? 0.5 : 1 - shares[1];
    if (std::isnan(shares[1])) shares[1] = 1 - shares[0];
    const double total = shares[0] + shares[1];
    const double weight = shares[0] * colors[0].alpha + shares[1] * colors[1].alpha;
    Written result{space, {}, weight / std::max(total, 1.0), false};
    for (std::size_t index = 0; index < 3 && weight > 0; ++index) {
      const double first = colors[std::isnan(colors[0].channels[index]) ? 1 : 0].channels[index];
      const double second = colors[std::isnan(colors[1].channels[index]) ? 0 : 1].channels[index];
      result.channels[index] =
          first + (space->full[index] == 0 ? turn_of_hue(second - first, method) * shares[1] / total
                                           : (second - first) * shares[1] * colors[1].alpha / weight);
    }
    return result;
  }

  Tokens& tokens_;
  const Color& current_;
};

float within(double value, double most) { return static_cast<float>(value > 0 ? std::min(value, most) : 0); }

}  // namespace

std::optional<Color> Color::take(Tokens& tokens, const Color& current) {
  const ParsedColor written = ColorReader(tokens, current).color();
  if (!written) return std::nullopt;
  Color color{{}, within(written->alpha, 1), written->is_legacy};
  std::ranges::transform(written->in(*color_space_named("rgb")), color.rgb.begin(),
                         [](double channel) { return std::round(within(channel, 255)); });
  return color;
}

Color Color::parse(std::string_view text, const Color& current) {
  Tokens tokens(text);
  if (tokens.at_end()) return {};
  if (const auto color = take(tokens, current); color && tokens.at_end()) return *color;
  throw QueryError(fmt::format(
      "'{:.60}' is not a CSS colour, or is a system colour, which differs between engines", text));
}

std::string Color::hexadecimal() const {
  return fmt::format("#{:02x}{:02x}{:02x}{:02x}", std::lround(rgb[0]), std::lround(rgb[1]),
                     std::lround(rgb[2]), std::lround(255 * alpha));
}

}  // namespace plumbline
