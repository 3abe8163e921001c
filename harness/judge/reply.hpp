#pragma once

#include <optional>

#include "cases/io/json.hpp"
#include "oracle/query/query.hpp"
#include "oracle/scene/image.hpp"

namespace plumbline {

/// A crash or a hang that no one case causes.
struct Incident {
  std::string fault;
  /// Whether it came again when a new copy of the engine was given the same queries; nothing if not tried.
  std::optional<bool> recurs;
};

/// What an engine gave for one case.
struct Reply {
  Json answer;
  /// Why there is no answer: a crash, a hang, an unreadable line.
  std::string error;
  std::optional<Image> image;
  /// Why the file that the image came from may not hold what the engine drew; empty if it does.
  std::string image_caveat;
  /// The answer is what the oracle makes of a rewriter's output, of which only the meaning counts.
  bool is_rewritten = false;
  /// For that output, how far rounding may have moved each of the answer's numbers.
  std::vector<double> slack;
  /// A way in which that output differs from its input, and that no number shows.
  std::string objection;
  /// The only objection is that a box gains or loses a plane of its own, which one reading gives it anyway.
  bool is_only_about_planes = false;

  /// The error is that the engine's line could not be read.
  bool is_unreadable = false;
  /// The error is a hang that any of several cases may have caused.
  bool is_shared_hang = false;
  /// A route has put the case to the engine as this query, and it is this one that the reply answers.
  std::shared_ptr<const Query> asked_as;
  /// The error came each time that the case was asked alone.
  bool is_error_repeated = false;
  /// The engine went down while it owed this reply, and gave it when it was started again.
  std::optional<Incident> incident;
  /// A browser's pictures that were taken together have the same number here, which is above 0.
  int page = 0;

  [[nodiscard]] bool is_empty() const { return answer.is_null() && error.empty(); }

  [[nodiscard]] bool is_unsupported() const { return answer["unsupported"].is_true(); }
  /// Says whether the engine has reported an error in place of an answer.
  [[nodiscard]] bool is_refusal() const { return answer.has("error"); }
  /// Returns its resolved value, or else its matrix as matrix3d().
  [[nodiscard]] std::string value_as_css() const;

  [[nodiscard]] static Reply unsupported(std::string_view reason) {
    return {Json::object({{"unsupported", true}, {"reason", reason}})};
  }
};

}  // namespace plumbline
