#include "oracle/judge/mismatch.hpp"

#include <fmt/format.h>

namespace plumbline {

std::string Mismatch::in_words() const {
  int digits = 7;
  while (digits < 17 && fmt::format("{:.{}g}", actual, digits) == fmt::format("{:.{}g}", expected, digits))
    ++digits;
  return fmt::format("{} is {:.{}g}, and should be {:.{}g} ± {:.2g}", field, actual, digits, expected, digits,
                     tolerance);
}

std::string name_of_entry(std::size_t index) { return fmt::format("m{}{}", index / 4 + 1, index % 4 + 1); }

}  // namespace plumbline
