#pragma once

#include "cases/case.hpp"
#include "harness/judge/judgement.hpp"
#include "oracle/judge/evidence.hpp"
#include "oracle/query/oracle.hpp"

/// An answer in which nothing is wrong passes only if it shows what its case's rule is about.
namespace plumbline {

/// Returns the `evidence` line of the rule that the case is aimed at, or null if it is aimed at none.
[[nodiscard]] const MemberNames* evidence_of(const Case& subject);

/// Returns the members of which an answer needs one, where it would otherwise be a matrix or a picture.
[[nodiscard]] MemberNames members_for_rule(const Case& subject, const Expectation& expected);

/// What a scene's answer lacks, if `shown` are the members that say something certain; empty if nothing.
[[nodiscard]] std::string lack_in_scene(const Case& subject, const Drawing& drawing,
                                        const MemberNames& shown);
/// Why no answer to the scene can be held against an engine of that class; empty if one can.
[[nodiscard]] std::string why_no_evidence(const Drawing& drawing, Precision precision);

/// The verdict on an answer that is right as far as it goes.
void skip_as_partial(Judgement& judgement, std::string_view lack);

}  // namespace plumbline
