#pragma once

#include "cases/io/json.hpp"

namespace plumbline {

/// A query, for someone who does not know its format.
struct CaseWording {
  /// A sentence that says what the engine is asked to do.
  std::string task;
  /// What it is to do that with, one thing on each line.
  std::string lines;

  [[nodiscard]] static CaseWording of(const Json& query);
};

}  // namespace plumbline
