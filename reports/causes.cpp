#include "reports/causes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "cases/catalogue.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline {
namespace {

std::vector<std::string> causes_in(const std::string& diagnosis) {
  std::vector<std::string> keys;
  std::istringstream names(diagnosis);
  for (std::string name; std::getline(names, name, '+');) keys.push_back(name);
  return keys;
}

std::string undiagnosed_key(const Json& result) {
  return result["verdict"].text() + "-" + result["rules"].at(0).text();
}

/// The first release did not know these causes, so its baselines and links have their failures under a rule.
bool is_newer_than_first_release(std::string_view name) {
  return is_reading(name) || name == far_side_cause || name == "axes-parted-by-rounding" ||
         name == "2d-taken-for-3d";
}

}  // namespace

bool is_reading(std::string_view name) {
  const std::size_t equals = name.find('=');
  return equals != std::string_view::npos &&
         std::ranges::any_of(choice_points(), [&](const ChoicePointInfo& point) {
           return point.name == name.substr(0, equals) &&
                  std::count(point.readings.begin(), point.readings.end(), name.substr(equals + 1)) > 0;
         });
}

std::string cause_in_words(std::string_view name) {
  if (const Deviation* deviation = deviation_named(name)) return std::string(deviation->cause);
  if (is_reading(name))
    return fmt::format("The engine follows the reading {}, which this run rules out.", name);
  if (name == far_side_cause)
    return "Rounding sent the engine to the far side of a close branch, which --strict rules out.";
  return {};
}

std::vector<std::string> findings_of(const Json& result) {
  return result["diagnosis"].text().empty() ? std::vector{undiagnosed_key(result)}
                                            : causes_in(result["diagnosis"].text());
}

Authority authority_of(std::string_view key, const Json& result) {
  if (const Deviation* deviation = deviation_named(key)) return deviation->authority;
  std::optional<Authority> least_firm;
  for (const Json& id : result["rules"].items()) {
    const Rule* rule = rule_named(id.text());
    if (rule != nullptr && (!least_firm || rule->authority.grounds > least_firm->grounds))
      least_firm = rule->authority;
  }
  return least_firm.value_or(Authority{});
}

std::optional<std::string> former_key_of(const Json& result) {
  const auto is_new = [](const Json& diagnosis) {
    return std::ranges::any_of(causes_in(diagnosis.text()), is_newer_than_first_release);
  };
  if (!is_new(result["diagnosis"]) || !std::ranges::all_of(result["fits"].items(), is_new))
    return std::nullopt;
  return undiagnosed_key(result);
}

std::vector<std::vector<std::string>> possible_findings_of(const Json& result) {
  std::vector<std::vector<std::string>> all{findings_of(result)};
  for (const Json& other : result["fits"].items()) {
    if (other != result["diagnosis"]) all.push_back(causes_in(other.text()));
  }
  if (const auto former = former_key_of(result)) all.push_back({*former});
  return all;
}

}  // namespace plumbline
