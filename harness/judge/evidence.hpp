#pragma once

#include "cases/case.hpp"
#include "harness/judge/judgement.hpp"
#include "oracle/query/oracle.hpp"

/// An answer in which nothing is wrong passes only if it shows what its case's rule is about.
namespace plumbline {

using MemberNames = std::vector<std::string_view>;

/// "a", "b" or "c", each in quotes.
[[nodiscard]] std::string either_of(const MemberNames& names);
[[nodiscard]] bool has_any_of(const MemberNames& given, const MemberNames& wanted);

/// The members in which an answer can give the value that was asked for. For a decomposition it needs them
/// all.
[[nodiscard]] MemberNames value_members(const Query& query, const Answer& expected);
/// Beyond that, the members of which it needs one for the case's rule; empty if it needs none.
[[nodiscard]] MemberNames members_for_rule(const Case& subject, const Answer& expected);
/// The same for any case, where an answer would otherwise be a matrix or a picture.
[[nodiscard]] MemberNames members_for_rule(const Case& subject, const Expectation& expected);

/// What a scene's answer lacks, if `shown` are the members that say something certain; empty if nothing.
[[nodiscard]] std::string lack_in_scene(const Case& subject, const Drawing& drawing,
                                        const MemberNames& shown);
/// Why no answer to the scene can be held against an engine of that class; empty if one can.
[[nodiscard]] std::string why_no_evidence(const Drawing& drawing, Precision precision);

/// The verdict on an answer that is right as far as it goes.
void skip_as_partial(Judgement& judgement, std::string_view lack);

}  // namespace plumbline
