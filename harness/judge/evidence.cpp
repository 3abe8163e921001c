#include "harness/judge/evidence.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace plumbline {
namespace {

bool has_shapes(const SceneNode& node) {
  return !node.shapes.empty() || std::any_of(node.children.begin(), node.children.end(), has_shapes);
}

bool is_about_scenes(std::string_view rule) {
  constexpr std::array groups{"context.", "backface.", "clip.", "sort.", "paint.", "change."};
  return std::any_of(groups.begin(), groups.end(),
                     [&](const char* group) { return rule.starts_with(group); });
}

MemberNames scene_members_for(const Rule& rule) {
  return rule.evidence.empty() || !is_about_scenes(rule.id) ? MemberNames{"image", "fragments"}
                                                            : rule.evidence;
}

}  // namespace

const MemberNames* evidence_of(const Case& subject) {
  return subject.rule != nullptr ? &subject.rule->evidence : nullptr;
}

MemberNames members_for_rule(const Case& subject, const Expectation& expected) {
  if (!subject.query.scene)
    return expected.accept.empty()
               ? MemberNames{}
               : members_for_rule(subject.query, evidence_of(subject), expected.accept.front());
  const MemberNames wanted = subject.rule != nullptr ? scene_members_for(*subject.rule) : MemberNames{};
  return has_any_of(wanted, {"image"}) ? MemberNames{} : wanted;
}

std::string lack_in_scene(const Case& subject, const Drawing& drawing, const MemberNames& shown) {
  const auto lack_of = [&](MemberNames wanted) {
    if (!drawing.is_bare) std::erase(wanted, "fragments");
    return has_any_of(shown, wanted) ? "" : either_of(wanted);
  };
  if (subject.rule != nullptr) return lack_of(scene_members_for(*subject.rule));

  // A case that is aimed at no rule is about the whole picture, or the points that it asks for. Numbers for
  // each box do as well only if they show every rule that the scene runs.
  if (has_any_of(shown, {"image", "fragments", "hits"})) return {};
  if (has_shapes(subject.query.scene->root)) return either_of({"image"});
  for (const std::string_view id : drawing.rules) {
    if (std::string lack = is_about_scenes(id) ? lack_of(scene_members_for(*rule_named(id))) : "";
        !lack.empty())
      return lack;
  }
  return lack_of({"image", "fragments", "matrix", "bounds"});
}

std::string why_no_evidence(const Drawing& drawing, Precision precision) {
  if (!drawing.undefined.empty()) return "undefined: " + drawing.undefined;
  if (drawing.is_ill_conditioned)
    return "no evidence: an engine's rounding could move a box by a whole pixel";
  if (drawing.is_unsteady[precision])
    return "no evidence: an animation lies within an engine's error of a branch";
  return {};
}

void skip_as_partial(Judgement& judgement, std::string_view lack) {
  judgement.verdict = Verdict::skip;
  judgement.fault = Fault::partial;
  judgement.reason = fmt::format("partial answer: to show this rule, the answer needs {}", lack);
}

}  // namespace plumbline
