#include "oracle/css/color.hpp"

#include <charconv>
#include <string>

#include "oracle/limits.hpp"

namespace plumbline {

Color Color::parse(std::string_view text) {
  using Named = std::pair<std::string_view, std::string_view>;
  for (const auto& [name, digits] : {Named{"", "#0000"},
                                     {"transparent", "#0000"},
                                     {"black", "#000"},
                                     {"white", "#fff"},
                                     {"red", "#f00"},
                                     {"lime", "#0f0"},
                                     {"blue", "#00f"},
                                     {"yellow", "#ff0"},
                                     {"green", "#008000"},
                                     {"orange", "#ffa500"},
                                     {"silver", "#c0c0c0"}}) {
    if (text == name) return parse(digits);
  }
  const std::size_t count = text.size() - 1;
  if (!text.starts_with('#') || (count != 3 && count != 4 && count != 6 && count != 8) ||
      text.find_first_not_of("0123456789abcdefABCDEF", 1) != std::string_view::npos) {
    throw QueryError("a colour must be #rrggbb or #rrggbbaa, not '" + std::string(text.substr(0, 40)) + "'");
  }
  const std::size_t width = count < 6 ? 1 : 2;
  std::array<float, 4> channels{0, 0, 0, 255};
  for (std::size_t index = 0; index < count / width; ++index) {
    const char* first = text.data() + 1 + index * width;
    int value = 0;
    std::from_chars(first, first + width, value, 16);
    channels[index] = static_cast<float>(width == 1 ? 17 * value : value);
  }
  return {{channels[0], channels[1], channels[2]}, channels[3] / 255};
}

}  // namespace plumbline
