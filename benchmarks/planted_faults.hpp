#pragma once

#include <functional>
#include <optional>

#include "cases/io/pattern.hpp"
#include "oracle/query/query.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {

/// A fault has one of these ways to go wrong.
struct PlantedFault {
  /// Faults of one group are tested on the same cases, and three at a time.
  std::string_view group;
  std::string_view name;
  /// This is replaced in the text of a query, or of a style sheet.
  std::optional<Pattern> pattern;
  const char* replacement = "";
  /// These change the query for the whole answer, for a scene's picture, and for its hit tests.
  std::function<void(Query&)> when_reading;
  std::function<void(Query&)> when_painting;
  std::function<void(Query&)> when_hit_testing;
  /// This replaces a step inside the oracle.
  Deviation inside{};
  std::function<void(const Query&, std::array<double, 16>&)> spoil_matrix;
  /// It was written after triage was, so nothing has been fitted to it.
  bool is_late = false;
};

[[nodiscard]] const std::vector<PlantedFault>& planted_faults();

}  // namespace plumbline
