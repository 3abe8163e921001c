#pragma once

#include "cases/case.hpp"
#include "harness/judge/reply.hpp"

namespace plumbline {

/// An answer from an engine that does not do the work.
struct LazyAnswer {
  std::string engine;
  Reply reply;
  /// It happens to be the case's true answer, and all of it that the rule is about. This is decided without
  /// the judge, by plain comparison with the oracle's results.
  bool is_true = false;
};

/// A constant, the identity, the query echoed, each member of the true answer alone, and vast numbers.
[[nodiscard]] std::vector<LazyAnswer> lazy_answers(const Case& subject, const Expectation& expected,
                                                   Precision precision);
[[nodiscard]] std::vector<LazyAnswer> lazy_scene_answers(const Case& subject,
                                                         const std::vector<Drawing>& drawings,
                                                         const Settings& settings);

}  // namespace plumbline
