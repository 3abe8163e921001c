#pragma once

#include "cases/selection.hpp"
#include "harness/run/examine.hpp"

/// When independent engines all fail one case, the oracle is the likeliest to be wrong. This finds such
/// cases.
namespace plumbline {

struct Witness {
  std::string name;
  EnginePool* engines;
};

struct CrossExamination {
  long cases = 0;
  /// The first witness skipped this many.
  long skipped = 0;
  long failed_by_all = 0;
  /// Of those, the browsers gave one answer to this many.
  long failed_alike = 0;
  /// Of all that they fail, this many are explained by no known mistake and no settled record.
  long unsettled = 0;
  /// Of those, the witnesses gave much the same answer to this many.
  long agreed = 0;
  /// The ray caster answered this many cases, and the oracle fails it on this many.
  long cast = 0;
  long miscast = 0;
  /// For each known mistake or settled record, how many of the cases that all fail it explains.
  std::map<std::string, long> settled;

  /// Calls `report` with a record of each case that is unsettled, or on which the ray caster fails.
  [[nodiscard]] static CrossExamination of(CaseStream& stream, std::span<const Witness> witnesses,
                                           const Standard& standard,
                                           const std::function<void(const Json&)>& report);
};

}  // namespace plumbline
