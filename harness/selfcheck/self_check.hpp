#pragma once

#include <map>

#include "cases/selection.hpp"

namespace plumbline {

struct SelfCheck {
  struct Share {
    long hits = 0;
    long tries = 0;
  };

  long cases = 0;
  /// At f32.
  long without_evidence = 0;
  /// By deviation: a case that an engine with that mistake fails, if there is one.
  std::map<std::string_view, std::optional<Case>> caught_by;
  /// By deviation that is caught: the diagnosis that this one failure gets, which may be empty.
  std::map<std::string_view, std::string> named;
  long sound_answers = 0;
  /// How many of those passed, for each op.
  std::map<std::string_view, long> soundly_answered;
  /// The first few, each described.
  std::vector<std::string> false_failures;
  long false_failure_count = 0;
  long lazy_answers = 0;
  /// Those that were accepted, and are their case's true answer.
  long lucky_passes = 0;
  /// Those that were accepted and are not. The first few are described.
  std::vector<std::string> false_passes;
  long false_pass_count = 0;
  /// How often a small error in an otherwise exact answer fails, by class and part of the matrix.
  std::map<std::string, Share> sensitivity;

  [[nodiscard]] static SelfCheck of(const Selection& selection, const Settings& settings, int threads);
};

}  // namespace plumbline
