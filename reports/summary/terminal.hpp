#pragma once

#include "cases/results/tally.hpp"

namespace plumbline {

/// The counts, findings, readings and baseline of a run, ending with the path of its report.
void print_summary(const Tally& run);

}  // namespace plumbline
