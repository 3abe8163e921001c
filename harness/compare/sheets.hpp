#pragma once

#include "cases/documents/sheet.hpp"
#include "harness/compare/meaning.hpp"

namespace plumbline {

/// Compares what two style sheets do to an element that matches each of their selectors, and each of their
/// animations.
void compare_sheets(const Sheet& before, const Sheet& after, const Meanings& meanings,
                    Differences& differences);

/// Compares their animations alone, by name.
void compare_animations_of(const Sheet& before, const Sheet& after, const Meanings& meanings,
                           Differences& differences);

}  // namespace plumbline
