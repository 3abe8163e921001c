#include "oracle/number/tape.hpp"

#include <bit>
#include <utility>

#include "oracle/number/processor.hpp"

namespace plumbline {
namespace {

using Index = Tape::Index;
constexpr std::size_t usual_nodes = 4096;
constexpr std::size_t most_lanes = 16;
constexpr std::size_t group_size = 4;

/// The processor works on a group of lanes at once. Compilers do not find that out from plain loops.
struct alignas(group_size * sizeof(double)) Lanes {
  using Doubles [[gnu::vector_size(group_size * sizeof(double))]] = double;
  Doubles each;
};

/// These are the nodes that a sweep has reached and not yet passed. A box of a large scene depends on a few
/// nodes that lie far apart, so finding the next one must cost little of the distance to it.
class Frontier {
 public:
  void reserve(std::size_t nodes) {
    words_.resize(std::max(words_.size(), nodes / 64 + 1));
    used_words_.resize(words_.size() / 64 + 1);
  }

  void add(Index index) {
    words_[index / 64] |= bit(index % 64);
    used_words_[index / (64 * 64)] |= bit(index / 64 % 64);
  }

  /// Takes the nodes out, from `latest` back. `visit` may add earlier ones.
  template <typename Visit>
  void drain(Index latest, Visit visit) {
    for (Index block = latest / (64 * 64) + 1; block-- > 0;) {
      while (used_words_[block] != 0) {
        const Index word = 64 * block + highest_bit(used_words_[block]);
        while (words_[word] != 0) {
          const Index place = highest_bit(words_[word]);
          words_[word] ^= bit(place);
          visit(64 * word + place);
        }
        used_words_[block] ^= bit(word % 64);
      }
    }
  }

 private:
  static std::uint64_t bit(Index place) { return std::uint64_t{1} << place; }
  static Index highest_bit(std::uint64_t word) { return 63 - std::countl_zero(word); }

  /// Each node has a bit in the first of these, and each of its words that is not zero has one in the second.
  std::vector<std::uint64_t> words_;
  std::vector<std::uint64_t> used_words_;
};

/// One tape leaves this memory to the thread's next tape, unless an unusual query has made it large.
struct Scratch {
  std::vector<Tape::Node> nodes;
  /// These are all zero between sweeps.
  std::vector<Lanes> adjoints;
  Frontier reached;
};
thread_local Scratch scratch;

/// This sweep differentiates several outputs at once in reverse mode, each in its own lane.
template <std::size_t Groups>
void sweep(Scratch& memory, const Tape::Node* nodes, std::span<const Index> outputs, Error* errors) {
  Lanes* adjoints = memory.adjoints.data();
  Frontier& reached = memory.reached;
  for (std::size_t lane = 0; lane < outputs.size(); ++lane) {
    adjoints[outputs[lane] * Groups + lane / group_size].each[lane % group_size] = 1;
    reached.add(outputs[lane]);
  }
  std::array<Lanes, Groups> f32{};
  std::array<Lanes, Groups> f64{};
  reached.drain(*std::ranges::max_element(outputs), [&](Index index) {
    const Tape::Node& node = nodes[index];
    const Error charge = node.charge;
    std::array<Lanes, Groups> adjoint;
#pragma GCC unroll 4
    for (std::size_t group = 0; group < Groups; ++group) {
      Lanes& own = adjoints[index * Groups + group];
      adjoint[group].each = own.each;
      const Lanes::Doubles size = own.each < 0 ? -own.each : own.each;
      own.each = Lanes::Doubles{};
      f32[group].each += size * charge.f32;
      f64[group].each += size * charge.f64;
    }
#pragma GCC unroll 2
    for (std::size_t side = 0; side < 2; ++side) {
      const double derivative = node.derivatives[side];
      if (derivative == 0) continue;
      reached.add(node.operands[side]);
      Lanes* target = adjoints + node.operands[side] * Groups;
#pragma GCC unroll 4
      for (std::size_t group = 0; group < Groups; ++group)
        target[group].each += adjoint[group].each * derivative;
    }
  });
  const auto defined = [](double error) { return std::isnan(error) ? HUGE_VAL : error; };
  for (std::size_t lane = 0; lane < outputs.size(); ++lane) {
    errors[lane] = {defined(f32[lane / group_size].each[lane % group_size]),
                    defined(f64[lane / group_size].each[lane % group_size])};
  }
}

/// No output may be a constant.
PLUMBLINE_HOT void sweep_in_fewest_lanes(Scratch& memory, const Tape::Node* nodes,
                                         std::span<const Index> outputs, Error* errors) {
  if (outputs.size() <= group_size) return sweep<1>(memory, nodes, outputs, errors);
  if (outputs.size() <= 2 * group_size) return sweep<2>(memory, nodes, outputs, errors);
  if (outputs.size() <= 3 * group_size) return sweep<3>(memory, nodes, outputs, errors);
  sweep<most_lanes / group_size>(memory, nodes, outputs, errors);
}

}  // namespace

Tape::Tape() : nodes_(std::move(scratch.nodes)), capacity_(usual_nodes) { nodes_.resize(capacity_); }

Tape::~Tape() {
  if (capacity_ == usual_nodes) {
    scratch.nodes = std::move(nodes_);
  } else {
    scratch = {};
  }
}

void Tape::restart(std::span<const int> flips) {
  flips_ = flips;
  progress = {};
}

void Tape::note_overflow(double size) {
  progress.overflowed.f32 = true;
  if (!(size <= std::numeric_limits<double>::max())) progress.overflowed.f64 = true;
}

void Tape::grow() { nodes_.resize(capacity_ += capacity_ / 2); }

std::vector<Error> Tape::errors(std::span<const Index> outputs) const {
  const std::size_t row_size = outputs.size() <= group_size ? 1 : most_lanes / group_size;
  if (scratch.adjoints.size() < capacity_ * row_size) scratch.adjoints.resize(capacity_ * row_size);
  scratch.reached.reserve(capacity_);

  std::vector<Error> result(outputs.size());
  for (std::size_t next = 0; next < outputs.size();) {
    std::array<Index, most_lanes> chunk{};
    std::array<std::size_t, most_lanes> places{};
    std::size_t count = 0;
    for (; next < outputs.size() && count < most_lanes; ++next) {
      if (outputs[next] == 0) continue;
      places[count] = next;
      chunk[count++] = outputs[next];
    }
    std::array<Error, most_lanes> errors;
    if (count > 0) sweep_in_fewest_lanes(scratch, nodes_.data(), {chunk.data(), count}, errors.data());
    for (std::size_t lane = 0; lane < count; ++lane) result[places[lane]] = errors[lane];
  }
  return result;
}

bool Tape::flip(PerPrecision<bool> open, std::string_view question) {
  const int ordinal = progress.decisions++;
  if (open.f32 || open.f64) progress.forks.push_back({ordinal, open, question});
  return std::find(flips_.begin(), flips_.end(), ordinal) != flips_.end();
}

}  // namespace plumbline
