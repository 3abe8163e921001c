#include "harness/compare/difference.hpp"

#include <fmt/format.h>

#include <cmath>

namespace plumbline {

std::string Difference::in_words() const {
  const std::string movement = !distance                   ? ""
                               : !std::isfinite(*distance) ? "; a corner goes behind the viewer"
                               : *distance == 0            ? "; no corner moves"
                                                : fmt::format("; a corner moves by {:.4g} px", *distance);
  return fmt::format("{:.200}: {}{}", subject, cause, movement);
}

}  // namespace plumbline
