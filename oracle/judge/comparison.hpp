#pragma once

#include "harness/judge/judgement.hpp"
#include "harness/judge/observed.hpp"
#include "harness/judge/reply.hpp"

namespace plumbline {

/// One observed answer against one acceptable one.
class Comparison {
 public:
  Comparison(const Query& query, const Reply& reply, const Observed& observed, const Answer& expected,
             const Standard& standard);

  /// Nothing that the answer says is wrong, however little that is.
  [[nodiscard]] bool fits() const { return objection.empty() && mismatches.empty(); }

  /// A difference that is not one of numbers.
  std::string objection;
  bool objects_to_validity = false;
  std::vector<Mismatch> mismatches;
  /// The members of the answer that were held against something.
  std::vector<std::string_view> judged;
  /// It fits only by an allowance for printing that almost any answer would fit by.
  bool is_blurred_by_printing = false;
  /// Some number has used more than half of its tolerance, beyond what printing explains.
  bool is_close = false;

 private:
  /// What printing may add to the tolerance of an entry, given its index and the most that its size can be.
  using Slack = std::function<double(std::size_t, double)>;

  void compare_kind();
  void compare(std::string_view name, const Numbers& expected, const std::vector<double>& actual,
               const Slack& slack);
  void compare_field(std::string_view name, const std::vector<double>& actual);
  void compare_text();
  void compare_meaning(const Numbers& matrix);

  const Query& query_;
  const Reply& reply_;
  const Observed& observed_;
  const Answer& expected_;
  const Standard& standard_;
};

}  // namespace plumbline
