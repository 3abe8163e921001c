#pragma once

#include <string>
#include <vector>

#include "oracle/query/answer.hpp"
#include "oracle/query/query.hpp"

/// An answer in which nothing is wrong passes only if it shows what its case is about.
namespace plumbline {

using MemberNames = std::vector<std::string_view>;

/// Returns "a", "b" or "c", each in quotes.
[[nodiscard]] std::string either_of(const MemberNames& names);
[[nodiscard]] bool has_any_of(const MemberNames& given, const MemberNames& wanted);

/// Returns the members that answer the query. An answer with none of them is no answer at all.
[[nodiscard]] MemberNames value_members(const Query& query, const Answer& expected);

/// Returns the members of which an answer needs one in order to show a rule, beyond its value. `evidence` is
/// the rule's own list, or null for a case that is aimed at no rule.
[[nodiscard]] MemberNames members_for_rule(const Query& query, const MemberNames* evidence,
                                           const Answer& expected);

/// Returns every such demand on an answer: it needs one member of each list.
[[nodiscard]] std::vector<MemberNames> needed_members(const Query& query, const MemberNames* evidence,
                                                      const Answer& expected);

}  // namespace plumbline
