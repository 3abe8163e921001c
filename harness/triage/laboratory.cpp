#include "harness/triage/laboratory.hpp"

#include "harness/triage/search.hpp"

namespace plumbline {

std::vector<Observation> Laboratory::observe(std::vector<Case> cases) const {
  return observe(std::move(cases), false);
}

Observation Laboratory::observe_alone(const Query& query) const {
  std::vector<Observation> seen = observe(Candidates::of({&query, 1}, standard.settings).cases, true);
  return seen.empty() ? Observation{.judgement = {Verdict::skip}} : std::move(seen.front());
}

std::vector<Observation> Laboratory::observe(std::vector<Case> cases, bool is_apart) const {
  if (cases.empty()) return {};
  if (deadline && Clock::now() > *deadline) throw OutOfTime();
  const std::vector<const Case*> asked = pointers_to(cases);
  std::vector<Reply> replies = is_apart ? rounds_.ask_apart(asked) : rounds_.ask(asked);
  std::vector<Observation> seen(cases.size());
  for_each_index(cases.size(), [&](std::size_t index) {
    Judgement judgement = judge(cases[index], replies[index], standard, false);
    seen[index] = {std::move(cases[index]), std::move(replies[index]), std::move(judgement)};
  });
  return seen;
}

std::vector<Observation> Laboratory::observe(std::span<const Query> queries) const {
  std::vector<Observation> seen(queries.size(), {.judgement = {Verdict::skip}});
  auto [cases, places] = Candidates::of(queries, standard.settings);
  std::size_t next = 0;
  for (Observation& each : observe(std::move(cases))) seen[places[next++]] = std::move(each);
  return seen;
}

}  // namespace plumbline
