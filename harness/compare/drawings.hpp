#pragma once

#include "harness/compare/difference.hpp"
#include "harness/compare/outlines.hpp"

namespace plumbline {

/// This is thrown for an error in one of two documents. Its message starts with the line.
struct SideError : std::runtime_error {
  std::size_t side;
  SideError(std::size_t which, const std::exception& error) : std::runtime_error(error.what()), side(which) {}
};

/// Accounts for each difference between two SVG files, which are given as their bytes. Throws SideError.
void compare_drawings(const std::array<std::string, 2>& files, int digits, Differences& differences);

}  // namespace plumbline
