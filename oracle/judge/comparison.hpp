#pragma once

#include <functional>

#include "oracle/judge/evidence.hpp"
#include "oracle/judge/fault.hpp"
#include "oracle/judge/mismatch.hpp"
#include "oracle/judge/observed.hpp"

namespace plumbline {

/// This is what an engine's answer to one value is held to.
struct Demands {
  Precision precision = Precision::f32;
  /// These are the significant digits of everything that the engine prints, if the user has said.
  std::optional<int> printed_digits;
  /// The far side of a close branch fails.
  bool is_strict = false;
  /// `members_for_rule` explains this.
  const MemberNames* evidence = nullptr;
};

/// These are the ways in which an observed answer departs from one acceptable answer.
struct Departures {
  /// This is a difference that is not one of numbers.
  std::string objection;
  Fault fault = Fault::other;
  std::vector<Mismatch> mismatches;

  /// Says whether nothing that the answer says is wrong, however little that is.
  [[nodiscard]] bool fits() const { return objection.empty() && mismatches.empty(); }
  /// Each wrong number counts by its relative error, up to 1, and an objection as more than all of them.
  [[nodiscard]] double distance() const;
  /// Names the worst of them.
  [[nodiscard]] std::string in_words() const;
};

/// A comparison holds one observed answer against one acceptable answer.
class Comparison : public Departures {
 public:
  Comparison(const Query& query, const Observed& observed, const ObservedText& text, const Answer& expected,
             const Demands& demands);

  /// These members of the answer were held against something.
  MemberNames judged;
  /// The answer fits only by an allowance for printing that almost any answer would fit by.
  bool is_blurred_by_printing = false;
  /// Some number has used more than half of its tolerance, beyond what printing explains.
  bool is_close = false;

 private:
  /// This is what printing may add to the tolerance of an entry, given its index and the most that its size
  /// can be.
  using Slack = std::function<double(std::size_t, double)>;

  void compare_kind();
  void compare(std::string_view name, const Numbers& expected, const std::vector<double>& actual,
               const Slack& slack);
  void compare_field(std::string_view name, const std::vector<double>& actual);
  void compare_text();
  void compare_meaning(const Numbers& matrix);

  const Query& query_;
  const Observed& observed_;
  const ObservedText& text_;
  const Answer& expected_;
  const Demands& demands_;
};

}  // namespace plumbline
