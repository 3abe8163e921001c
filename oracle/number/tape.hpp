#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "oracle/number/decimal.hpp"

namespace plumbline {

/// An engine is held to the error of floats or of doubles.
enum class Precision { f32, f64 };
inline constexpr std::array precisions{Precision::f32, Precision::f64};

template <typename Value>
struct PerPrecision {
  Value f32{};
  Value f64{};

  Value& operator[](Precision precision) { return precision == Precision::f32 ? f32 : f64; }
  const Value& operator[](Precision precision) const { return precision == Precision::f32 ? f32 : f64; }
  friend bool operator==(const PerPrecision&, const PerPrecision&) = default;
};

/// This is an absolute error that a sound engine may have, at each precision.
using Error = PerPrecision<double>;

/// One operation may lose this much, relative to its size. docs/numbers.md calls it K · u.
inline constexpr Error rounding_unit{8 * 0x1p-24, 8 * 0x1p-53};

/// A tape records a computation's operations and their derivatives. Tolerances are derived from it.
class Tape {
 public:
  /// Index 0 stands for a constant, which has no error.
  using Index = std::uint32_t;

  struct Operand {
    Index index = 0;
    double derivative = 0;
  };

  /// A fork is a decision that a sound engine could make the other way.
  struct Fork {
    int ordinal;
    PerPrecision<bool> open;
    /// This says what the fork decides. It is empty where the texts themselves allow both ways, so that
    /// neither is a far side.
    std::string_view question;
  };

  /// This says how far a run has come.
  struct Progress {
    Index nodes = 1;
    int decisions = 0;
    std::vector<Fork> forks;
    /// Some value was too large for an engine of that precision.
    PerPrecision<bool> overflowed;
  };

  Tape();
  ~Tape();
  Tape(const Tape&) = delete;
  Tape& operator=(const Tape&) = delete;

  /// Begins a run that makes the decisions with these ordinals the other way. The last run's nodes stay until
  /// they are written over, so a run that would repeat them can set `progress` instead.
  void restart(std::span<const int> flips);

  /// Records a rounded operation, whose rounding is in proportion to `size`. `exact` says that it loses
  /// nothing in floats, given operands that have lost nothing.
  Index rounded(Operand a, Operand b, double size, bool exact) {
    if (!(size <= std::numeric_limits<float>::max())) note_overflow(size);
    // An engine rounds the value that it has, including its error, which matters where the true value is
    // zero. The crude bound on that error can grow without limit along a long list, so it is capped.
    constexpr double largest_noise = 1e-3;
    const double noise = std::min(largest_noise, inherited(a) + inherited(b));
    Error charge{rounding_unit.f32 * (size + noise),
                 rounding_unit.f64 * (size + noise * (rounding_unit.f64 / rounding_unit.f32))};
    // An engine may flush to zero whatever lies below its normal range.
    if (size != 0) {
      charge.f32 += std::numeric_limits<float>::min();
      charge.f64 += std::numeric_limits<double>::min();
    }
    return charged(a, b, charge, exact);
  }

  Index charged(Operand a, Operand b, Error charge, bool exact) {
    const Node node{.charge = charge,
                    .derivatives = {a.index == 0 ? 0 : a.derivative, b.index == 0 ? 0 : b.derivative},
                    .crude_error = charge.f32 + inherited(a) + inherited(b),
                    .operands = {a.index, b.index},
                    .exact = exact && is_exact(a.index) && is_exact(b.index)};
    if (progress.nodes == capacity_) grow();
    nodes_[progress.nodes] = node;
    return progress.nodes++;
  }

  /// Returns Σ |∂output/∂node| · rounding(node) over all nodes, for each output.
  [[nodiscard]] std::vector<Error> errors(std::span<const Index> outputs) const;
  /// This bound is never below the error in floats, and costs nothing to read.
  [[nodiscard]] double crude_error(Index index) const { return nodes_[index].crude_error; }
  [[nodiscard]] bool is_exact(Index index) const { return nodes_[index].exact; }

  /// Counts a decision, and says whether this run makes it the other way.
  bool flip(PerPrecision<bool> open, std::string_view question);
  /// The ordinals come in rising order.
  [[nodiscard]] std::span<const int> flips() const { return flips_; }

  Progress progress;
  /// If the input has been through a printer, this gives the error of each number that is written in it.
  std::function<double(const Decimal&)> written_error;

  struct Node {
    Error charge;
    std::array<double, 2> derivatives{};
    double crude_error = 0;
    std::array<Index, 2> operands{};
    bool exact = true;
  };

 private:
  [[nodiscard]] double inherited(Operand operand) const {
    return operand.index == 0 ? 0 : std::abs(operand.derivative) * crude_error(operand.index);
  }
  [[gnu::cold, gnu::noinline]] void note_overflow(double size);
  [[gnu::cold, gnu::noinline]] void grow();

  std::vector<Node> nodes_;
  Index capacity_;
  std::span<const int> flips_;
};

}  // namespace plumbline
