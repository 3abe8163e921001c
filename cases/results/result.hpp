#pragma once

#include <map>

#include "cases/io/json.hpp"
#include "cases/results/symptom.hpp"
#include "cases/results/verdict.hpp"
#include "oracle/judge/fault.hpp"
#include "oracle/judge/mismatch.hpp"

namespace plumbline {

using Names = std::vector<std::string>;

/// For each choice point that a case tells apart, these are the readings that fit the answer.
using Followed = std::map<std::string, Names, std::less<>>;

/// These show a reader how an answer is wrong.
struct Exhibits {
  /// These are paths from the result directory.
  struct Images {
    std::string expected;
    std::string actual;
    std::string difference;
    std::string mask;
  };

  /// This is the acceptable answer that lies nearest, unless the case is a scene.
  Json expected;
  std::vector<Mismatch> mismatches;
  std::optional<Images> images;
  /// This is the query that a route put to the engine in place of the case's own.
  Json asked_as;
};

/// A result is a line of results.jsonl. docs/formats.md explains each member.
struct Result : Exhibits {
  std::string id;
  std::string source;
  /// The first is the rule that the case is aimed at.
  Names rules{""};
  Verdict verdict = Verdict::pass;
  std::string reading;
  /// This is for people. No code reads it.
  std::string reason;
  Fault fault = Fault::other;
  std::string far_side;
  Followed follows;

  /// It went wrong, and was right when it was asked again. No cause is sought for it, since any experiment
  /// would mislead.
  bool is_flaky = false;
  /// This says whether it then went wrong once more after the same queries, if that was tried.
  std::optional<bool> recurs;
  Symptom symptom = Symptom::numbers;
  double plainness = 1;
  Json query;
  /// This is the engine's answer, as it gave it.
  Json actual;

  std::string diagnosis;
  Names fits;
  Names resembles;
  std::string finding;

  /// Only a shrunk case has these: the drawing paths on which it fails, and the expected and the actual value
  /// at each step of its animation.
  Names paths;
  std::vector<std::array<std::string, 2>> motion;

  [[nodiscard]] const std::string& rule() const { return rules.front(); }
  [[nodiscard]] const Json& asked() const { return asked_as.is_null() ? query : asked_as; }
  /// Keeps the answer, or the start of one that is very long.
  void keep_answer(const Json& answer);
  /// Says whether `actual` is all that it takes to judge the case again.
  [[nodiscard]] bool has_whole_answer() const;
  /// Returns a rewriter's output, or nothing for any other engine.
  [[nodiscard]] std::optional<std::string> rewritten() const;

  /// Reads a result of any release. Throws InputError.
  [[nodiscard]] static Result of(Json json);
  /// Returns the line, with its end.
  [[nodiscard]] std::string line() const;
};

/// These look at a line that `Result::line` wrote, without parsing it.
[[nodiscard]] bool has_verdict(const std::string& line, Verdict verdict);
[[nodiscard]] bool has_diagnosis(const std::string& line);
[[nodiscard]] bool has_id_that_starts(const std::string& line, std::string_view start);

}  // namespace plumbline
