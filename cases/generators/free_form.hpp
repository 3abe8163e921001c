#pragma once

#include "cases/rules/random.hpp"
#include "oracle/query/query.hpp"

namespace plumbline {

/// A query for one of the rules whose id starts with "mixed.". The code decides its structure, and its values
/// come from the productions in rules/mixed.rules.
[[nodiscard]] Query free_form_query(std::string_view rule, Random& random);

}  // namespace plumbline
