#pragma once

#include "harness/compare/survey.hpp"

namespace plumbline {

/// Compares the rules that a sheet does not take apart, such as @property, token by token.
void compare_unread_rules(const Survey::Pair& digests, const Survey& survey, int digits,
                          Differences& differences);

}  // namespace plumbline
