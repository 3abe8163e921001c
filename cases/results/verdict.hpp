#pragma once

#include <array>
#include <numeric>
#include <optional>
#include <string_view>

#include "oracle/judge/verdict.hpp"

namespace plumbline {

inline constexpr std::array verdicts{Verdict::pass, Verdict::contested, Verdict::fail, Verdict::skip,
                                     Verdict::error};

[[nodiscard]] constexpr std::array<std::string_view, verdicts.size()> names_of(Verdict /*verdict*/) {
  return {"pass", "contested", "fail", "skip", "error"};
}

[[nodiscard]] constexpr std::string_view name_of(Verdict verdict) {
  return names_of(verdict)[static_cast<std::size_t>(verdict)];
}

[[nodiscard]] constexpr std::optional<Verdict> verdict_named(std::string_view name) {
  for (const Verdict verdict : verdicts) {
    if (name == name_of(verdict)) return verdict;
  }
  return std::nullopt;
}

[[nodiscard]] constexpr bool is_bad(Verdict verdict) {
  return verdict == Verdict::fail || verdict == Verdict::error;
}

struct Counts {
  std::array<long, verdicts.size()> by_verdict{};

  long& operator[](Verdict verdict) { return by_verdict[static_cast<std::size_t>(verdict)]; }
  long operator[](Verdict verdict) const { return by_verdict[static_cast<std::size_t>(verdict)]; }

  [[nodiscard]] long accepted() const { return (*this)[Verdict::pass] + (*this)[Verdict::contested]; }
  [[nodiscard]] long bad() const { return (*this)[Verdict::fail] + (*this)[Verdict::error]; }
  [[nodiscard]] long judged() const { return accepted() + bad(); }
  [[nodiscard]] long total() const { return std::accumulate(by_verdict.begin(), by_verdict.end(), 0L); }

  /// The share of the cases that were not skipped which were accepted.
  [[nodiscard]] std::optional<double> score() const {
    if (judged() == 0) return std::nullopt;
    return static_cast<double>(accepted()) / static_cast<double>(judged());
  }
};

}  // namespace plumbline
