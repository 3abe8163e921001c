#pragma once

#include <string>

namespace plumbline {

/// An omission is something in a document that no case holds as it is.
struct Omission {
  long line = 0;
  std::string cause;
  /// There is a case, in which something else stands in for it.
  bool has_stand_in = false;
  /// No renderer would draw anything for it.
  bool draws_nothing = false;
};

}  // namespace plumbline
