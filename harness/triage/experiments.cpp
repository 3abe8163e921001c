#include "harness/triage/experiments.hpp"

#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"

namespace plumbline {
namespace {

Query with_grid(const Query& query) {
  constexpr int spacing = 16;
  constexpr int most_per_side = 8;
  if (!query.scene || query.scene->points.empty()) return query;
  const Scene& scene = *query.scene;
  auto points = scene.points;
  const int step = std::max(spacing, std::max(scene.width, scene.height) / most_per_side);
  for (int y = step / 2 - 1; y < scene.height; y += step) {
    for (int x = step / 2 - 1; x < scene.width; x += step) points.push_back({x, y});
  }
  return with_points(query, std::move(points));
}

std::size_t bytes_in(const Experiment& seen) {
  constexpr std::size_t without_picture = 16'000;
  return without_picture + (seen.reply.image ? 3 * seen.reply.image->values.size() : 0);
}

}  // namespace

Query with_points(Query query, std::vector<std::array<int, 2>> points) {
  auto scene = std::make_shared<Scene>(*query.scene);
  scene->points = std::move(points);
  query.scene = std::move(scene);
  return query;
}

Seen Experiments::outcome_of(const Query& query, Observation seen) const {
  Traits traits = seen.judgement.verdict == Verdict::skip ? Traits() : traits_of(query, seen.judgement.rules);
  Names fits = diagnostician.recognise(seen).fits;
  return std::make_shared<const Experiment>(
      Experiment{std::move(seen), query, std::move(traits), std::move(fits)});
}

std::vector<Seen> Experiments::run(std::span<const Query> queries, bool has_grid) const {
  std::vector<Seen> outcomes(queries.size());
  std::vector<Query> fresh;
  std::vector<std::pair<std::size_t, std::uint64_t>> places;
  for (std::size_t index = 0; index < queries.size(); ++index) {
    const std::uint64_t hash = stable_hash(to_json(queries[index], has_grid ? "grid" : "").str());
    const std::lock_guard lock(mutex_);
    if (const auto known = remembered_.find(hash); known != remembered_.end())
      outcomes[index] = known->second.lock();
    if (!outcomes[index]) {
      fresh.push_back(has_grid ? with_grid(queries[index]) : queries[index]);
      places.emplace_back(index, hash);
    }
  }
  std::vector<Observation> seen = laboratory.observe(fresh);
  for_each_index(fresh.size(), [&](std::size_t index) {
    constexpr std::size_t most_bytes = 300'000'000;
    const auto [place, hash] = places[index];
    const Seen& outcome = outcomes[place] = outcome_of(queries[place], std::move(seen[index]));
    if (outcome->reply.is_shared_hang) return;
    const std::lock_guard lock(mutex_);
    remembered_[hash] = latest_.emplace_back(outcome);
    for (latest_bytes_ += bytes_in(*outcome); latest_bytes_ > most_bytes; latest_.pop_front())
      latest_bytes_ -= bytes_in(*latest_.front());
  });
  return outcomes;
}

Seen Experiments::run_alone(const Query& query, bool has_grid) const {
  return outcome_of(query, laboratory.observe_alone(has_grid ? with_grid(query) : query));
}

}  // namespace plumbline
