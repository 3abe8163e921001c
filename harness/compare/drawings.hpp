#pragma once

#include "harness/compare/meaning.hpp"
#include "harness/compare/outlines.hpp"

namespace plumbline {

/// Pairs the outlines of two drawings, mostly by their order, and adds those that differ or have no partner.
void compare_outlines(std::span<const Outline> before, std::span<const Outline> after,
                      Differences& differences);

/// This is thrown for an error in one of two documents. Its message starts with the line.
struct SideError : std::runtime_error {
  std::size_t side;
  SideError(std::size_t which, const std::exception& error) : std::runtime_error(error.what()), side(which) {}
};

/// Compares two SVG files at rest, and in mid-animation if they have animations or states. Throws SideError.
void compare_drawings(const SvgDocument& before, const SvgDocument& after, const Meanings& meanings,
                      int digits, Differences& differences);

}  // namespace plumbline
