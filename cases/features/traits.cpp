#include "cases/features/traits.hpp"

#include "cases/features/explanations.hpp"
#include "cases/features/matrices.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

void add_endings(Traits& traits, Query scene) {
  bool has_past = false;
  for (const Feature& trait : traits) {
    if (!trait.name.starts_with(past_prefix)) continue;
    has_past = true;
    scene = Explanation{Explanation::Kind::stale, trait}.readings_of(scene).front();
  }
  if (!has_past) return;
  try {
    for (const std::string_view rule : needs_of(scene, {}).rules) {
      if (!traits.contains({Feature::Kind::rule, std::string(rule)}))
        traits.insert({Feature::Kind::ending, std::string(rule)});
    }
  } catch (const QueryError&) {
    // The oracle does not have to be able to draw a scene's past.
  }
}

}  // namespace

Traits traits_of(const Query& query, std::span<const std::string_view> rules) {
  Traits traits = features_of(query);
  for (const std::string_view rule : rules) traits.insert({Feature::Kind::rule, std::string(rule)});
  if (query.scene) add_endings(traits, query);
  std::vector<Query> pieces = plainer_routes(query);
  if (!query.scene) pieces.push_back(query);
  for (const Query& piece : pieces) {
    if (piece.op == Op::interpolate) traits.insert({Feature::Kind::route, std::string(name_of(piece.op))});
    const Entries matrix = piece.op == Op::interpolate ? Entries() : matrix_due(piece);
    if (matrix.empty()) continue;
    for (const char* effect : effects_of(matrix)) traits.insert({Feature::Kind::effect, effect});
  }
  return traits;
}

Traits traits_of(const Query& query, const std::vector<std::string>& rules) {
  return traits_of(query, std::vector<std::string_view>(rules.begin(), rules.end()));
}

std::vector<std::string> texts_of(const Traits& traits) {
  std::vector<std::string> texts;
  std::ranges::transform(traits, std::back_inserter(texts), &Feature::str);
  return texts;
}

}  // namespace plumbline
