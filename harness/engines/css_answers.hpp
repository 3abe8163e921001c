#pragma once

#include "harness/compare/meaning.hpp"
#include "harness/engines/engine.hpp"

namespace plumbline {

/// Makes an engine's answers of the form {"css": VALUE} into what that value means.
class CssAnswers {
 public:
  CssAnswers(const EngineOptions& options, const Settings& settings);

  /// Leaves any other reply as it is.
  void interpret(const Query& query, Reply& reply) const;

 private:
  Meanings meanings_;
};

}  // namespace plumbline
