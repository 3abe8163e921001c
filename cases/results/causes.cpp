#include "cases/results/causes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "cases/io/written.hpp"
#include "cases/results/verdict.hpp"
#include "cases/rules/catalogue.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

std::string undiagnosed_key(const Result& result) {
  return std::string(name_of(result.verdict)) + "-" + result.rule();
}

/// The first release did not know these causes, so its baselines and links have their failures under a rule.
bool is_newer_than_first_release(std::string_view name) {
  constexpr auto newer = std::to_array<std::string_view>(
      {far_side_cause, "axes-parted-by-rounding", "2d-taken-for-3d", "hidden-back-contains-nothing",
       "stroke-unscaled-in-context", "svg-3d-properties-ignored", "table-box-used"});
  return is_reading(name) || std::ranges::count(newer, name) > 0;
}

}  // namespace

std::vector<std::string> causes_in(const std::string& diagnosis) {
  std::vector<std::string> keys;
  std::istringstream names(diagnosis);
  for (std::string name; std::getline(names, name, '+');) keys.push_back(name);
  return keys;
}

bool is_reading(std::string_view name) {
  const std::size_t equals = name.find('=');
  const ChoicePointInfo* point =
      equals != std::string_view::npos ? point_named(name.substr(0, equals)) : nullptr;
  return point != nullptr && std::ranges::count(point->readings, name.substr(equals + 1)) > 0;
}

bool is_cause(std::string_view name) {
  return deviation_named(name) != nullptr || is_reading(name) || name == far_side_cause;
}

std::string cause_in_words(std::string_view name) {
  if (const Deviation* deviation = deviation_named(name)) return std::string(deviation->cause);
  if (is_reading(name))
    return fmt::format("The engine follows the reading {}, which this run rules out.", name);
  if (name == far_side_cause)
    return "Rounding sent the engine to the far side of a close branch, which --strict rules out.";
  return {};
}

std::vector<std::string> findings_of(const Result& result) {
  if (result.is_flaky) return {std::string(name_of(result.verdict)) + "-flaky"};
  if (!result.diagnosis.empty()) return causes_in(result.diagnosis);
  return {result.finding.empty() ? undiagnosed_key(result) : result.finding};
}

Authority authority_of(std::string_view key, const Result& result) {
  if (const Deviation* deviation = deviation_named(key)) return deviation->authority;
  std::optional<Authority> least_firm;
  for (const std::string& id : result.rules) {
    const Rule* rule = rule_named(id);
    if (rule != nullptr && (!least_firm || rule->authority.grounds > least_firm->grounds))
      least_firm = rule->authority;
  }
  return least_firm.value_or(Authority{});
}

std::vector<std::vector<std::string>> former_findings_of(const Result& result) {
  if (result.is_flaky) return {};
  const auto is_new = [&](const std::string& diagnosis) {
    return std::ranges::any_of(causes_in(diagnosis), [&](const std::string& name) {
      // That release looked in a picture only for the deviations of scenes.
      const Deviation* deviation = deviation_named(name);
      return is_newer_than_first_release(name) ||
             (deviation != nullptr && op_of(result.query) == "scene" && !deviation->is_about_scenes);
    });
  };
  std::vector<std::vector<std::string>> former;
  const bool had_no_name = !result.diagnosis.empty()
                               ? is_new(result.diagnosis) && std::ranges::all_of(result.fits, is_new)
                               : findings_of(result).front() != undiagnosed_key(result);
  if (had_no_name) former.push_back({undiagnosed_key(result)});
  for (const std::string& diagnosis : result.resembles) former.push_back(causes_in(diagnosis));
  return former;
}

std::vector<std::vector<std::string>> possible_findings_of(const Result& result) {
  std::vector<std::vector<std::string>> all{findings_of(result)};
  for (const std::string& other : result.fits) {
    if (other != result.diagnosis) all.push_back(causes_in(other));
  }
  std::ranges::move(former_findings_of(result), std::back_inserter(all));
  return all;
}

}  // namespace plumbline
