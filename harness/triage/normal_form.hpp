#pragma once

#include "harness/triage/experiments.hpp"

namespace plumbline {

/// One cause fails cases that are written in many ways. This rewrites a shrunk failure in the first of those
/// ways that still fails, so that they all come to one key. `recipe` is what it needs as it is written.
void normalise(const Experiments& experiments, Search& search, const Recipe& recipe);

}  // namespace plumbline
