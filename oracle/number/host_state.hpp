#pragma once

namespace plumbline {

/// The oracle may be a library inside a program that has narrowed MPFR's range of exponents, or changed the
/// processor's rounding mode. Both belong to the thread. This puts the defaults in place while it lives.
class DefaultArithmeticState {
 public:
  DefaultArithmeticState();
  ~DefaultArithmeticState();
  DefaultArithmeticState(const DefaultArithmeticState&) = delete;
  DefaultArithmeticState& operator=(const DefaultArithmeticState&) = delete;

 private:
  long least_exponent_;
  long greatest_exponent_;
  int rounding_mode_;
};

}  // namespace plumbline
