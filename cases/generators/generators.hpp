#pragma once

#include "cases/rules/random.hpp"
#include "oracle/query/query.hpp"

/// These make queries with no template.
namespace plumbline {

/// A query for one of the rules whose id starts with "mixed.". The code decides its structure, and its values
/// come from the productions in rules/mixed.rules.
[[nodiscard]] Query free_form_query(std::string_view rule, Random& random);

/// The query with a few small changes, most of which bring in a part of `donor`: a function, an argument, a
/// declaration or a box. Both have the same op. The result may be malformed, and the oracle says whether it
/// is.
[[nodiscard]] Query mutated(Query query, Query donor, Random& random);

}  // namespace plumbline
