#pragma once

#include "cases/results/tally.hpp"

namespace plumbline {

/// Rewrites the results so that a case fails if it fits only other readings than those that most of the run
/// follows.
void hold_to_one_reading(const Tally& tally);

}  // namespace plumbline
