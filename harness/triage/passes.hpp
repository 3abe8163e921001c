#pragma once

#include "cases/selection.hpp"
#include "harness/triage/trigger.hpp"

namespace plumbline {

/// A sample of the cases of a run that were accepted, to hold its failures against.
struct Passes {
  std::vector<Case> cases;
  /// Of each of those.
  std::vector<Traits> traits;
  /// How many cases of the run each stands for.
  double weight = 1;

  /// A result directory keeps no query of a pass. A generated one is made again from its id, and any other
  /// needs `selection`; without it, the sample is empty.
  [[nodiscard]] static Passes of(const std::filesystem::path& directory, const Selection* selection,
                                 const Settings& settings);
};

}  // namespace plumbline
