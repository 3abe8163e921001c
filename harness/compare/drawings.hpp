#pragma once

#include "cases/documents/omission.hpp"
#include "harness/compare/difference.hpp"
#include "harness/compare/outlines.hpp"

namespace plumbline {

/// This is thrown for an error in one of two documents.
struct SideError : std::exception {
  SideError(std::size_t which, Omission what) : side(which), fault(std::move(what)) {}

  std::size_t side;
  Omission fault;
};

/// Accounts for each difference between two SVG files, which are given as their bytes. Throws SideError.
void compare_drawings(const std::array<std::string, 2>& files, int digits, Differences& differences);

}  // namespace plumbline
