#include "harness/compare/sheets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/documents/spelling.hpp"
#include "harness/compare/token_likeness.hpp"

namespace plumbline {
namespace {

bool holds_what_counts(const CssRule& rule, const Survey& survey) {
  const auto counts = [&](const CssDeclaration& declaration) {
    return std::ranges::any_of(longhands_of(declaration),
                               [&](const Longhand& each) { return survey.counts(each.name); });
  };
  if (rule.at_name == "property")
    return std::ranges::any_of(dashed_names_in(rule.prelude),
                               [&](const std::string& name) { return survey.counts(name); });
  return rule.at_name.empty()
             ? std::ranges::any_of(rule.declarations, counts) ||
                   std::ranges::any_of(rule.rules,
                                       [&](const CssRule& each) { return holds_what_counts(each, survey); })
             : !is_harmless_rule(rule.at_name);
}

/// The order of different descriptors says nothing.
std::string contents_of(const CssRule& rule) {
  std::vector<CssDeclaration> declarations = rule.declarations;
  if (!rule.at_name.empty()) std::ranges::stable_sort(declarations, {}, &CssDeclaration::name);
  std::string text;
  for (const CssDeclaration& each : declarations) text += side_of(each, {}).value + "; ";
  for (const CssRule& each : rule.rules)
    text += fmt::format("{}{} {} {{ {}}} ", each.at_name.empty() ? "" : "@", each.at_name,
                        verbatim(each.prelude), contents_of(each));
  return text;
}

/// The order of imports is that of the cascade, so they are one subject.
std::string subject_of(const UnreadRule& unread, const Digest& digest) {
  const CssRule& rule = unread.rule;
  if (rule.at_name == "import") return "@import";
  std::vector<std::string> words;
  std::ranges::transform(unread.selectors, std::back_inserter(words), text_of);
  if (!rule.at_name.empty()) words.push_back("@" + rule.at_name);
  words.push_back(rule.at_name.empty() ? verbatim(rule.prelude) : comparable(rule.prelude));
  words.insert(words.end(), unread.conditions.begin(), unread.conditions.end());
  if (const std::string layer = digest.layer_of(unread); !layer.empty())
    words.push_back("in @layer " + layer);
  return fmt::format("{}", fmt::join(words, " "));
}

}  // namespace

void compare_unread_rules(const Survey::Pair& digests, const Survey& survey, int digits,
                          Differences& differences) {
  std::map<std::string, std::array<std::vector<Difference::Side>, 2>> subjects;
  for (const std::size_t side : {0, 1}) {
    for (const UnreadRule& each : digests[side]->sheet.unread) {
      if (!holds_what_counts(each.rule, survey)) continue;
      std::string text = contents_of(each.rule);
      if (each.rule.at_name == "import")
        text = fmt::format("{} {} {}", each.rule.prelude, fmt::join(each.conditions, " "),
                           digests[side]->layer_of(each));
      subjects[subject_of(each, *digests[side])][side].push_back(
          {each.rule.line, text, std::string(each.file)});
    }
  }
  for (auto& [subject, sides] : subjects) {
    const bool is_import = subject == "@import";
    const auto [before, after] =
        std::ranges::mismatch(sides[0], sides[1], [&](const Difference::Side& a, const Difference::Side& b) {
          // The initial value of a custom property with no type keeps its spelling.
          const bool has_no_type = a.value.find('*') != std::string::npos;
          return is_import ? a.value == b.value
                           : have_like_tokens(a.value, b.value, digits,
                                              has_no_type ? BareZero::is_a_number : BareZero::is_any_length);
        });
    const std::array has{before != sides[0].end(), after != sides[1].end()};
    differences.alike += has[0] || has[1] ? 0 : 1;
    if (!has[0] && !has[1]) continue;
    const std::string_view what = is_import                  ? "an import that was not followed"
                                  : subject.starts_with('@') ? "this rule"
                                                             : "this rule, whose selector seems invalid";
    differences.all.push_back({subject,
                               has[0] && has[1] ? fmt::format("the two files differ in {}", what)
                                                : fmt::format("only one file has {}", what),
                               has[0] ? *before : Difference::Side{},
                               has[1] ? *after : Difference::Side{},
                               {},
                               true});
  }
}

}  // namespace plumbline
