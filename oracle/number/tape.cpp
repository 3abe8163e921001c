#include "oracle/number/tape.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace plumbline {

Tape::Tape(std::span<const int> flips) : flips_(flips) {
  nodes_.reserve(1024);
  nodes_.emplace_back();
}

Tape::Index Tape::rounded(Operand a, Operand b, double size, bool exact) {
  if (!(size <= std::numeric_limits<float>::max())) overflowed.f32 = true;
  if (!(size <= std::numeric_limits<double>::max())) overflowed.f64 = true;
  // An engine rounds the value that it has, error and all, which matters where the true one is zero. The
  // crude bound can grow without limit along a long list, so it is capped.
  constexpr double largest_noise = 1e-3;
  const double noise = std::min(largest_noise, inherited(a) + inherited(b));
  Error charge{rounding_unit.f32 * (size + noise),
               rounding_unit.f64 * (size + noise * rounding_unit.f64 / rounding_unit.f32)};
  // An engine may flush to zero whatever lies below its normal range.
  if (size != 0) {
    charge.f32 += std::numeric_limits<float>::min();
    charge.f64 += std::numeric_limits<double>::min();
  }
  return charged(a, b, charge, exact);
}

Tape::Index Tape::charged(Operand a, Operand b, Error charge, bool exact) {
  if (a.index == 0) a.derivative = 0;
  if (b.index == 0) b.derivative = 0;
  const double crude = charge.f32 + inherited(a) + inherited(b);
  nodes_.push_back({a, b, charge, crude, exact && is_exact(a.index) && is_exact(b.index)});
  return static_cast<Index>(nodes_.size() - 1);
}

// Reverse-mode differentiation of several outputs at once.
template <std::size_t Lanes>
void Tape::sweep(std::span<const Index> outputs, std::span<Error> errors) const {
  using Row = std::array<double, Lanes>;
  const Index last = *std::max_element(outputs.begin(), outputs.end());
  std::vector<Row> adjoints(last + 1);
  std::vector<char> reached(last + 1);
  for (std::size_t lane = 0; lane < outputs.size(); ++lane) {
    adjoints[outputs[lane]][lane] = 1;
    reached[outputs[lane]] = 1;
  }
  Row f32{};
  Row f64{};
  for (Index index = last; index > 0; --index) {
    if (reached[index] == 0) continue;
    const Node& node = nodes_[index];
    const Row adjoint = adjoints[index];
    for (std::size_t lane = 0; lane < Lanes; ++lane) {
      f32[lane] += std::abs(adjoint[lane]) * node.charge.f32;
      f64[lane] += std::abs(adjoint[lane]) * node.charge.f64;
    }
    for (const Operand operand : {node.a, node.b}) {
      if (operand.derivative == 0) continue;
      reached[operand.index] = 1;
      Row& target = adjoints[operand.index];
      for (std::size_t lane = 0; lane < Lanes; ++lane) target[lane] += adjoint[lane] * operand.derivative;
    }
  }
  const auto defined = [](double error) { return std::isnan(error) ? HUGE_VAL : error; };
  for (std::size_t lane = 0; lane < outputs.size(); ++lane)
    errors[lane] = {defined(f32[lane]), defined(f64[lane])};
}

std::vector<Error> Tape::errors(std::span<const Index> outputs) const {
  std::vector<Error> result(outputs.size());
  for (std::size_t done = 0; done < outputs.size(); done += 16) {
    const std::size_t count = std::min<std::size_t>(16, outputs.size() - done);
    const auto chunk = outputs.subspan(done, count);
    const auto target = std::span(result).subspan(done, count);
    if (count == 1) {
      sweep<1>(chunk, target);
    } else if (count <= 4) {
      sweep<4>(chunk, target);
    } else {
      sweep<16>(chunk, target);
    }
  }
  return result;
}

bool Tape::flip(PerPrecision<bool> open) {
  const int ordinal = decisions_++;
  if (open.f32 || open.f64) forks_.push_back({ordinal, open});
  return std::find(flips_.begin(), flips_.end(), ordinal) != flips_.end();
}

}  // namespace plumbline
