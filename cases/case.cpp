#include "cases/case.hpp"

#include <fmt/format.h>

#include <charconv>

#include "cases/generators/generators.hpp"
#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"

namespace plumbline {
namespace {

/// Takes "-NUMBER" off the end.
std::optional<std::uint64_t> take_last_number(std::string_view& text) {
  const std::size_t dash = text.rfind('-');
  std::uint64_t value = 0;
  if (dash == std::string_view::npos) return std::nullopt;
  if (std::from_chars(text.data() + dash + 1, text.data() + text.size(), value).ec != std::errc())
    return std::nullopt;
  text = text.substr(0, dash);
  return value;
}

}  // namespace

std::optional<CaseName> CaseName::of(std::string_view id) {
  std::string_view rest = id;
  const auto index = take_last_number(rest);
  const auto seed = take_last_number(rest);
  if (!index || !seed || rule_named(rest) == nullptr) return std::nullopt;
  const CaseName name{rule_named(rest), *seed, *index};
  return name.id() == id ? std::optional(name) : std::nullopt;
}

std::string CaseName::id() const { return fmt::format("{}-{}-{}", rule->id, seed, index); }

Json CaseName::query() const {
  const std::string name = id();
  Random random(stable_hash(name));
  if (rule->is_free_form()) return to_json(free_form_query(rule->id, random), name);
  return Json::parse(case_grammar().expand(fmt::format(R"({{"id":"{}",<{}>}})", name, rule->id), random));
}

bool CaseName::is_generated(const Json& query) {
  const auto name = of(id_of(query));
  return name && name->query() == without_resolved_functions(query);
}

Case Case::of(Json query, const Rule* rule) {
  Case result{id_of(query), rule, {}, read_query(query)};
  result.json = std::move(query);
  return result;
}

Json Case::resolved(const Settings& settings) const { return with_resolved_functions(json, query, settings); }

Json Case::rules(const std::vector<std::string_view>& applied) const {
  // With no aim stated, the rule that ran last is the most particular one.
  std::string_view aim = rule != nullptr ? rule->id : applied.empty() ? "matrix.product" : applied.back();
  for (const std::string_view each : applied) {
    const bool is_general =
        each.starts_with("parse.") || each.starts_with("matrix.") || each.starts_with("compute.");
    if (rule == nullptr && !is_general) aim = each;
  }
  Json list = Json::array();
  list.push(aim);
  for (const std::string_view each : applied) {
    if (each != aim) list.push(each);
  }
  return list;
}

std::vector<const Case*> pointers_to(std::span<const Case> cases) {
  std::vector<const Case*> pointers;
  for (const Case& each : cases) pointers.push_back(&each);
  return pointers;
}

}  // namespace plumbline
