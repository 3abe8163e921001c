#pragma once

#include <exception>
#include <memory>
#include <utility>

#include "oracle/limits.hpp"

namespace plumbline {

class Enclosure;
class History;
class Tape;

/// This is thrown when the working precision cannot decide a sign or a digit. Only `certify` catches it.
struct Unsettled : std::exception {};

/// This state says how the current thread's Real arithmetic is being done.
struct Arithmetic {
  /// This is the precision of the MPFR tier, or 0 for the fast tier.
  int bits = 0;
  /// The cap on precision grows with these two: the inputs' digits so far plus twice their exponents, and the
  /// digits that were asked for.
  long input_weight = 0;
  int output_digits = 0;
  double work_left = 0;
  /// Something was still open at the cap, and was counted as equality.
  bool assumed = false;
  /// Demand::for_picture explains this flag.
  bool for_picture = false;
  /// There is a tape only while tolerances are being derived.
  Tape* tape = nullptr;
  /// There is a history only on the fast tier, while ties are decided locally.
  History* history = nullptr;
  /// The enclosures before this one belong to outer computations.
  int first_enclosure = 0;
  /// The usual cap has cost too much, so a lower one holds, which goes by the next two.
  bool is_cap_lowered = false;
  /// This is the weight of the heaviest input so far.
  long heaviest_input = 0;
  /// No value so far that is known not to be zero has had a binary exponent larger in size than this.
  long widest_exponent = 0;

  /// Returns the cap, which is the precision at which an open comparison counts as equality.
  [[nodiscard]] long cap_bits() const;
  /// The usual cap allows for the digits of all the inputs to cancel, which in a long list is very many. This
  /// one allows for a few inputs, and for the smallest and largest values that the run has really met.
  [[nodiscard]] long lowered_cap_bits() const;
  /// At the cap this returns. Below it, it throws Unsettled to ask for more precision.
  void assume_equality();
  /// Throws TooMuchWork once the query has used up its share.
  void spend(double work);
};

extern constinit thread_local Arithmetic arithmetic;

/// Holds a value of the MPFR tier until its run ends, so that a Real is a plain index and copies for nothing.
/// Throws QueryError past the limit on their number.
[[nodiscard]] int keep_enclosure(Enclosure value);
[[nodiscard]] const Enclosure& kept_enclosure(int index);

struct Demand {
  int digits = 17;
  /// This starts the run on MPFR. The digits are the same either way, and tests and benchmarks compare the
  /// two.
  bool skip_fast_tier = false;
  /// The result is only to be drawn, so a value within 1e-15 of zero whose sign is open is
  /// zero.
  bool for_picture = false;
  /// The computation has many independent parts and no tape. Before all of it goes to MPFR, it is run once
  /// more on the fast tier with a History.
  bool decides_ties_locally = false;
  /// The limit on work is multiplied by this.
  double work_factor = 1;
  /// Each step up multiplies the precision by this.
  int rung_factor = 8;
};

/// A ladder raises one computation's precision step by step, from the fast tier to the cap. It restores the
/// thread's arithmetic when it ends.
class Ladder {
 public:
  explicit Ladder(const Demand& demand);
  ~Ladder();
  Ladder(const Ladder&) = delete;
  Ladder& operator=(const Ladder&) = delete;

  /// Throws QueryError past the limit on precision.
  void climb();
  /// Starts again under the lowered cap, with more work allowed. Returns false if that would not help.
  [[nodiscard]] bool lower_cap();

 private:
  Arithmetic outer_ = arithmetic;
  Demand demand_;
  std::unique_ptr<History> history_;
};

/// Runs `compute` at rising precision until it settles. A Real must not outlive the run that made it.
template <typename Compute>
auto certify(const Demand& demand, Compute&& compute) {
  Ladder ladder(demand);
  while (true) {
    try {
      return compute();
    } catch (const Unsettled&) {
      ladder.climb();
    } catch (const TooMuchWork&) {
      if (!ladder.lower_cap()) throw;
    }
  }
}

}  // namespace plumbline
