#include "oracle/number/host_state.hpp"

#include <mpfr.h>

#include <cfenv>

namespace plumbline {
namespace {

/// MPFR's manual asks each thread to free its cached constants before it ends.
struct CacheRelease {
  ~CacheRelease() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};

}  // namespace

DefaultArithmeticState::DefaultArithmeticState()
    : least_exponent_(mpfr_get_emin()),
      greatest_exponent_(mpfr_get_emax()),
      rounding_mode_(std::fegetround()) {
  thread_local const CacheRelease release;
  mpfr_set_emin(MPFR_EMIN_DEFAULT);
  mpfr_set_emax(MPFR_EMAX_DEFAULT);
  if (rounding_mode_ != FE_TONEAREST) std::fesetround(FE_TONEAREST);
}

DefaultArithmeticState::~DefaultArithmeticState() {
  mpfr_set_emin(least_exponent_);
  mpfr_set_emax(greatest_exponent_);
  if (rounding_mode_ != FE_TONEAREST) std::fesetround(rounding_mode_);
}

}  // namespace plumbline
