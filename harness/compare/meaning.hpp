#pragma once

#include "harness/compare/difference.hpp"
#include "harness/judge/reply.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {

/// This is why a case is skipped when a rewriter's output is neither alike nor known to differ.
inline constexpr std::string_view unchecked_output = "output that could not be shown to be alike";

/// This holds a value against its rewritten form by what each means, whatever its spelling.
class Meanings {
 public:
  /// A rewriter may round each number to that many digits.
  Meanings(Settings settings, int printed_digits);

  /// Says whether such rounding alone could carry the query across a branch, or it is no evidence anyway.
  [[nodiscard]] bool is_unsteady(const Query& query) const;
  /// Returns the meaning of `rewritten` as an answer to `original`, for the judge.
  [[nodiscard]] Reply reply_for(const Query& original, const Query& rewritten) const;
  /// The same, where a comparison of the whole documents has found something beside the value. That fails a
  /// case whose value passes, or leaves it unjudged if nothing is known to differ.
  [[nodiscard]] Reply reply_for(const Query& original, const Query& rewritten,
                                const Difference* beside) const;
  /// Judges that answer, and returns nothing if it passes. The caller says where the two come from.
  [[nodiscard]] std::optional<Difference> difference_between(const Query& original,
                                                             const Query& rewritten) const;

 private:
  [[nodiscard]] Expectation with_rounding(const Query& query) const;
  [[nodiscard]] std::vector<double> slack_between(const Numbers& before, const Numbers& after) const;

  Settings settings_;
  int digits_;
};

/// Says how two styles differ in the stacking context, the containing block or the 3D rendering context that
/// they make, or returns an empty text. Whether a box has a plane of its own matters only if it
/// `may_be_in_context`.
[[nodiscard]] std::string change_of_side_effects(const Declarations& before, const Declarations& after,
                                                 bool may_be_in_context);

/// Returns the CSS of a query, as a message shows it.
[[nodiscard]] std::string written_form(const Query& query);

}  // namespace plumbline
