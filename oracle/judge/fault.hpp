#pragma once

#include <array>
#include <string_view>

namespace plumbline {

/// This says more exactly than a symptom what is wrong with an answer, or why the engine's answer was not
/// judged.
enum class Fault {
  other,
  unsupported,
  /// The answer is right as far as it goes.
  partial,
  valid_rejected,
  invalid_accepted,
  exception_missing,
  exception_thrown,
  wrong_is_2d,
  wrong_order,
  stray_box,
  missing_box,
  wrong_color,
  /// The engine has reported an error in place of an answer.
  refused,
  unreadable,
  no_answer,
};
inline constexpr std::array<std::string_view, 15> fault_names{"other",
                                                              "unsupported",
                                                              "partial",
                                                              "valid-rejected",
                                                              "invalid-accepted",
                                                              "exception-missing",
                                                              "exception-thrown",
                                                              "wrong-is-2d",
                                                              "wrong-order",
                                                              "stray-box",
                                                              "missing-box",
                                                              "wrong-color",
                                                              "refused",
                                                              "unreadable",
                                                              "no-answer"};

/// Says whether a skip is due to the engine, and not to the case.
[[nodiscard]] constexpr bool is_due_to_engine(Fault fault) {
  return fault == Fault::unsupported || fault == Fault::partial;
}

}  // namespace plumbline
