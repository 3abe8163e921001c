#pragma once

#include <string>
#include <string_view>

namespace plumbline {

/// Reads as far as the first character that is none of base 64.
[[nodiscard]] std::string from_base64(std::string_view text);
[[nodiscard]] std::string to_base64(std::string_view bytes);

}  // namespace plumbline
