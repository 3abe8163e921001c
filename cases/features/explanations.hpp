#pragma once

#include "cases/features/features.hpp"

namespace plumbline {

/// An explanation says that an engine answers a query as if it were another.
struct Explanation {
  enum class Kind {
    /// The engine has the known mistake `other`. The query stays as it is, and the rules change.
    mistake,
    /// It keeps what the subject was before a change.
    stale,
    /// It takes the subject for `other`: a function, a unit or a composite operation.
    mistaken,
    ignored,
    /// These three are done to the arguments of a function.
    negated,
    swapped,
    shortened,
    /// It takes a number in the subject's unit as zero.
    zeroed,
    /// These two are done to the progress of an animation.
    clamped,
    reversed,
    /// It leaves one box out of the picture or of hit tests, or all of them.
    unpainted,
  };

  Kind kind = Kind::ignored;
  Feature subject;
  std::string other;

  /// Returns each that could apply to the query, the least likely to fit by chance first. Known mistakes are
  /// not among them.
  [[nodiscard]] static std::vector<Explanation> all_for(const Query& query);

  /// Returns the queries that the engine may take this one for. There are none if it lacks the subject.
  [[nodiscard]] std::vector<Query> readings_of(const Query& query) const;

  [[nodiscard]] std::string_view verb() const;
  /// This is "negated function:skewY" or the like.
  [[nodiscard]] std::string str() const;
  /// Reads what `str` writes. Returns nothing for any other text.
  [[nodiscard]] static std::optional<Explanation> named(const std::string& text);
  friend bool operator==(const Explanation&, const Explanation&) = default;
};

}  // namespace plumbline
