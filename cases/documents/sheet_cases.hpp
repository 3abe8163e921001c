#pragma once

#include "cases/documents/collection.hpp"
#include "cases/documents/sheet.hpp"

namespace plumbline {

/// An animation is sampled this far along each of its intervals. Half way would hide a mistake that is
/// symmetric.
inline constexpr std::array imported_progresses{0.3, 0.7};

/// Adds a case for each declaration of a transform property, for each rule's properties together, and for
/// each interval of each animation. `attributes` are the declarations of each style attribute that goes with
/// the sheet.
void add_sheet_cases(const Sheet& sheet, Collection& collection,
                     std::span<const std::vector<CssDeclaration>* const> attributes = {});

}  // namespace plumbline
