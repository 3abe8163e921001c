#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "oracle/number/decimal.hpp"

namespace plumbline {

/// The arithmetic that an engine is held to.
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

/// An absolute error that a sound engine may have.
using Error = PerPrecision<double>;

/// K · u in docs/numbers.md: what one operation may lose, relative to its size.
inline constexpr Error rounding_unit{8 * 0x1p-24, 8 * 0x1p-53};

/// A record of a computation's operations and their derivatives, from which tolerances are derived.
class Tape {
 public:
  /// 0 stands for a constant, which has no error.
  using Index = std::uint32_t;

  struct Operand {
    Index index = 0;
    double derivative = 0;
  };

  /// A decision that a sound engine could make the other way.
  struct Fork {
    int ordinal;
    PerPrecision<bool> open;
  };

  /// `flips` are the ordinals of the decisions to make the other way.
  explicit Tape(std::span<const int> flips = {});

  /// A rounded operation, charged by `size`. `exact` says that it loses nothing in floats, given operands
  /// that have lost nothing.
  Index rounded(Operand a, Operand b, double size, bool exact);
  Index charged(Operand a, Operand b, Error charge, bool exact);

  /// Σ |∂output/∂node| · charge(node), for each output.
  [[nodiscard]] std::vector<Error> errors(std::span<const Index> outputs) const;
  /// Never below the f32 error, and free to read.
  [[nodiscard]] double crude_error(Index index) const { return nodes_[index].crude_error; }
  [[nodiscard]] bool is_exact(Index index) const { return nodes_[index].exact; }

  /// Counts a decision, and says whether this run makes it the other way.
  bool flip(PerPrecision<bool> open);
  [[nodiscard]] const std::vector<Fork>& forks() const { return forks_; }

  /// A value was too large for the class.
  PerPrecision<bool> overflowed;
  /// When set, the error of each number written in the input: it has been through a printer.
  std::function<double(const Decimal&)> written_error;

 private:
  struct Node {
    Operand a;
    Operand b;
    Error charge;
    double crude_error = 0;
    bool exact = true;
  };

  [[nodiscard]] double inherited(Operand operand) const {
    return operand.index == 0 ? 0 : std::abs(operand.derivative) * crude_error(operand.index);
  }

  template <std::size_t Lanes>
  void sweep(std::span<const Index> outputs, std::span<Error> errors) const;

  std::vector<Node> nodes_;
  std::span<const int> flips_;
  std::vector<Fork> forks_;
  int decisions_ = 0;
};

}  // namespace plumbline
