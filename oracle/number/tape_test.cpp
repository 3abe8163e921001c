#include <cmath>

#include "oracle/generators_test.hpp"
#include "oracle/number/allowance.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/number/ladder.hpp"

namespace plumbline {
namespace {

using namespace generators;

template <typename Compute>
auto on_tape(Tape& tape, const std::vector<int>& flips, Compute compute) {
  return certify({}, [&] {
    tape.restart(flips);
    arithmetic.tape = &tape;
    return compute();
  });
}

/// A program starts from some inputs. Each step appends an operation on two of the values so far.
struct Program {
  std::vector<Decimal> inputs;
  std::vector<std::array<int, 3>> steps;

  static Program random() {
    Program program;
    for (int count = 0; count < 4; ++count)
      program.inputs.push_back(Decimal::of(nonzero(9999), between(-4, 0)));
    for (int size = 4; size < 12; ++size)
      program.steps.push_back({between(0, 4), between(0, size - 1), between(0, size - 1)});
    return program;
  }

  template <typename Number, typename Read>
  [[nodiscard]] std::vector<Number> run(Read read) const {
    using std::sqrt;
    std::vector<Number> values;
    for (const Decimal& input : inputs) values.push_back(read(input));
    for (const auto& [operation, first, second] : steps) {
      const Number a = values[first];
      const Number b = values[second];
      values.push_back(operation == 0   ? a + b
                       : operation == 1 ? a - b
                       : operation == 2 ? a * values[second % 4]
                       : operation == 3 ? a / (b * b + 1)
                                        : sqrt(a * a + 1));
    }
    return values;
  }

  [[nodiscard]] std::vector<Real> exactly() const {
    return run<Real>([](const Decimal& input) { return Real(input); });
  }
};

RC_GTEST_PROP(Tape, BoundsTheErrorOfTheSameProgramInFloatsAndDoubles, ()) {
  const Program program = Program::random();
  const auto floats =
      program.run<float>([](const Decimal& input) { return static_cast<float>(input.to_double()); });
  const auto doubles = program.run<double>(std::mem_fn(&Decimal::to_double));
  Tape tape;
  on_tape(tape, {}, [&] {
    const std::vector<Real> exact = program.exactly();
    const std::vector<Error> errors = errors_of(exact);
    for (std::size_t index = 0; index < exact.size(); ++index) {
      RC_ASSERT(std::abs(floats[index] - exact[index].approximate()) <= errors[index].f32);
      RC_ASSERT(std::abs(doubles[index] - exact[index].approximate()) <= errors[index].f64);
    }
  });
}

RC_GTEST_PROP(Tape, GivesAnOutputTheSameErrorAloneAsAmongOthers, ()) {
  const Program program = Program::random();
  Tape tape;
  on_tape(tape, {}, [&] {
    const std::vector<Real> exact = program.exactly();
    const std::size_t index = between(0, 11);
    RC_ASSERT(errors_of(std::span(exact).subspan(index, 1)).front().f32 == errors_of(exact)[index].f32);
  });
}

RC_GTEST_PROP(Tape, ChargesAProductOneRoundingForEachFactorAndStep, ()) {
  const int factors = between(1, 20);
  Tape tape;
  on_tape(tape, {}, [&] {
    Real product(Decimal::of(between(1, 99) * 10 + 3, -2));
    for (int count = 1; count < factors; ++count) product *= Real(Decimal::of(between(1, 99) * 10 + 3, -2));
    const double roundings =
        errors_of({&product, 1}).front().f64 / (rounding_unit.f64 * product.approximate());
    RC_ASSERT(std::abs(roundings - (2 * factors - 1)) < 0.01);
  });
}

RC_GTEST_PROP(Tape, ForksABranchOnlyAtAPrecisionThatCannotTell, ()) {
  const int exponent = one_of({-2, -4, -9, -12, -19, -25});
  const auto decide = [&] {
    return is_zero(Real(Decimal::of(3, -1)) + Real(Decimal::of(7, exponent)) - Real(Decimal::of(3, -1)),
                   "test");
  };
  Tape tape;
  RC_ASSERT(!on_tape(tape, {}, decide));
  const std::vector<Tape::Fork> forks = tape.progress.forks;
  RC_ASSERT(forks.size() == (exponent < -7 ? 1U : 0U));
  for (const Tape::Fork& fork : forks) {
    RC_ASSERT(fork.open.f64 == (exponent < -16));
    RC_ASSERT(on_tape(tape, {fork.ordinal}, decide));
  }
}

}  // namespace
}  // namespace plumbline
