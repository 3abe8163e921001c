#include "cases/features/features.hpp"

#include <fmt/format.h>

#include "cases/features/editor.hpp"

namespace plumbline {
namespace {

Query edited(Query query, std::function<bool(Feature)> chooses) {
  Editor(std::move(chooses)).edit(query);
  return query;
}

}  // namespace

std::string Feature::str() const {
  constexpr std::array kinds{"route", "property", "function", "place", "math",
                             "unit",  "number",   "member",   "part",  "digits"};
  return fmt::format("{}:{}", kinds[static_cast<std::size_t>(kind)], name);
}

std::vector<Feature> occurrences_in(const Query& query) {
  std::vector<Feature> all;
  edited(query, [&](Feature feature) {
    all.push_back(std::move(feature));
    return false;
  });
  return all;
}

std::set<Feature> features_of(const Query& query) {
  std::set<Feature> features;
  for (Feature& feature : occurrences_in(query)) {
    if (feature.kind < Feature::Kind::part) features.insert(std::move(feature));
  }
  return features;
}

std::optional<Query> without(const Query& query, const Feature& feature) {
  // Taking out one occurrence can uncover another, as in a math function inside one of the same name.
  constexpr int most_passes = 4;
  Query result = query;
  for (int pass = 0; pass < most_passes; ++pass) {
    result = edited(std::move(result), [&](const Feature& each) { return each == feature; });
    if (!features_of(result).contains(feature)) return result;
  }
  return std::nullopt;
}

Query without_occurrences(const Query& query, const std::set<std::size_t>& positions) {
  std::size_t position = 0;
  return edited(query, [&](const Feature& /*feature*/) { return positions.contains(position++); });
}

}  // namespace plumbline
