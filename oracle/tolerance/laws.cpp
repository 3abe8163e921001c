#include "oracle/tolerance/laws.hpp"

#include "oracle/number/allowance.hpp"

namespace plumbline {

bool retraces_steps() { return deriving_tolerances(); }

Real zero_by_law(const Real& computed) { return with_error_of(0, computed); }

void degenerate(const char* why) {
  if (deriving_tolerances()) throw NoValue(why);
}

}  // namespace plumbline
