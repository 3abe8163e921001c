#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace plumbline {

/// This is thrown for a query that is malformed or past a limit. Invalid CSS is not an error: it has an
/// answer.
class QueryError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// This is an error at a line of a style sheet or of markup.
class DocumentError : public QueryError {
 public:
  DocumentError(long at, const std::string& why)
      : QueryError(std::to_string(at) + ": " + why), line(at), cause(why) {}

  long line;
  std::string cause;
};

/// This is the error for a query that is past the limit on work.
class TooMuchWork : public QueryError {
 public:
  TooMuchWork()
      : QueryError(
            "the query is past the limit on work; shorten its lists or numbers, or ask for fewer digits") {}
};

/// This is thrown for CSS that a text may have made valid since those that the oracle follows. A value with
/// such CSS has an open result, and a scene is refused.
class NewerCss : public QueryError {
 public:
  explicit NewerCss(const std::string& what)
      : QueryError("Plumbline cannot judge " + what +
                   ", which is beyond the specifications that it follows") {}
};

/// docs/limits.md lists these for users.
namespace limits {
inline constexpr std::size_t value_bytes = 1 << 20;
inline constexpr std::size_t number_digits = 2000;
inline constexpr int number_exponent = 2000;
inline constexpr std::size_t functions = 1000;
inline constexpr std::size_t path_commands = 100'000;
inline constexpr int calc_depth = 64;
inline constexpr int iterations = 1000;
inline constexpr int output_digits = 10000;
inline constexpr int precision_bits = 1 << 18;
inline constexpr std::size_t scene_boxes = 10'000;
inline constexpr std::size_t scene_fragments = 1'000'000;
inline constexpr int scene_depth = 200;
inline constexpr std::size_t document_bytes = 64 << 20;
inline constexpr std::size_t document_depth = 200;
inline constexpr std::size_t selector_parts = 100'000;
/// These are the elements of one SVG file, with each copy that `use` makes.
inline constexpr std::size_t drawn_elements = 200'000;
inline constexpr int canvas_side = 2048;
/// One unit of work is roughly one multiplication of two limbs. Work is counted and not timed, so every
/// machine refuses the same queries.
inline constexpr double work = 8e8;
/// A run on MPFR keeps every value that it makes, at some 300 bytes each.
inline constexpr std::size_t precise_values = 1'000'000;
/// A run that decides ties locally keeps 12 bytes for every value.
inline constexpr std::size_t fast_values = 50'000'000;
}  // namespace limits

}  // namespace plumbline
