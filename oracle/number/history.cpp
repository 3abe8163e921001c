#include "oracle/number/history.hpp"

#include <algorithm>
#include <set>

#include "oracle/limits.hpp"
#include "oracle/number/tiers.hpp"

namespace plumbline {
namespace {

Real exactly(double value) {
  if (value == 0) return {};
  // It raises the cap on precision as a decimal of that size would.
  arithmetic.input_weight += (value == std::floor(value) ? 1 : 17) + std::abs(std::ilogb(value));
  return Tiers::of(Enclosure(value));
}

}  // namespace

History::Index History::append(Step step, std::array<Index, 2> operands) {
  if (entries_.size() == limits::fast_values) throw QueryError("the scene is past the limit on work");
  entries_.push_back({step, operands});
  return static_cast<Index>(entries_.size() - 1);
}

History::Index History::entry_of(const Real& value) {
  if (Tiers::node(value) != 0 || value.is_constant_zero()) return Tiers::node(value);
  return append(Step::exact, std::bit_cast<std::array<Index, 2>>(value.approximate()));
}

Real History::noted(const Real& result, Step step, const Real& a, const Real& b) {
  return Tiers::at_node(result,
                        Tiers::ball(result).is_double() ? 0 : append(step, {entry_of(a), entry_of(b)}));
}

Real History::noted(const Real& result, const Decimal& input) {
  if (Tiers::ball(result).is_double()) return result;
  inputs_.push_back(input);
  return Tiers::at_node(result, append(Step::input, {static_cast<Index>(inputs_.size() - 1)}));
}

std::vector<History::Index> History::ancestry_of(Index last) const {
  std::vector<Index> ancestry;
  for (std::set<Index> pending{last}; !pending.empty();) {
    const Entry& entry = entries_[ancestry.emplace_back(pending.extract(*pending.rbegin()).value())];
    if (entry.step > Step::pi) pending.insert(entry.operands.begin(), entry.operands.end());
  }
  std::ranges::reverse(ancestry);
  return ancestry;
}

Real History::replayed(const std::vector<Index>& ancestry) const {
  std::vector<Real> values;
  const auto value_of = [&](const Entry& entry) -> Real {
    const auto operand = [&](std::size_t side) {
      return values[std::ranges::lower_bound(ancestry, entry.operands[side]) - ancestry.begin()];
    };
    switch (entry.step) {
      case Step::exact: return exactly(std::bit_cast<double>(entry.operands));
      case Step::input: return Real(inputs_[entry.operands[0]]);
      case Step::pi: return Real::pi();
      case Step::sum: return operand(0) + operand(1);
      case Step::difference: return operand(0) - operand(1);
      case Step::product: return operand(0) * operand(1);
      case Step::quotient: return operand(0) / operand(1);
      case Step::negation: return -operand(0);
      case Step::root: return sqrt(operand(0));
      case Step::sine: return sin_cos(operand(0)).sine;
      case Step::cosine: return sin_cos(operand(0)).cosine;
      default: return atan2(operand(0), operand(1));
    }
  };
  for (const Index index : ancestry) values.push_back(value_of(entries_[index]));
  return values.back();
}

void History::settle(const Real& value, const std::function<void(const Real&)>& decide) {
  const std::vector<Index> ancestry = ancestry_of(entry_of(value));
  const Demand demand{.digits = arithmetic.output_digits,
                      .skip_fast_tier = true,
                      .work_factor = arithmetic.work_left / limits::work};
  const Arithmetic inner = certify(demand, [&] {
    decide(replayed(ancestry));
    return arithmetic;
  });
  arithmetic.work_left = inner.work_left;
  arithmetic.assumed = arithmetic.assumed || inner.assumed;
}

}  // namespace plumbline
