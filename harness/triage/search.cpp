#include "harness/triage/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <map>

#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

using Kind = Feature::Kind;

constexpr int most_rounds = 40;
/// Candidates asked at once. The simplest come first, so the first batch usually holds the winners.
constexpr std::size_t candidates_per_batch = 32;
/// A fault that is this plain needs no more.
constexpr double plain = 0.9;

/// Lower is simpler. Zeros and ones count for less than other digits.
std::size_t complexity(const std::string& query) {
  std::size_t score = 0;
  for (const char character : query)
    score += character == '1' ? 3 : character >= '2' && character <= '9' ? 4 : 2;
  return score;
}

/// Taking out a feature is the same kind of edit as taking out a part.
Kind kind_of_edit(const Feature& feature) { return std::max(feature.kind, Kind::part); }

}  // namespace

Candidates Candidates::of(std::span<const Query> queries, const Settings& settings) {
  // The candidates of several searches may go to an engine in one batch.
  static std::atomic<long> serial = 0;
  Candidates candidates;
  for (std::size_t index = 0; index < queries.size(); ++index) {
    try {
      Case each = Case::of(to_json(queries[index], fmt::format("candidate-{}", serial++)), nullptr);
      // This is the check that a file's queries get, so no engine is asked what a user could not ask it.
      static_cast<void>(needs_of(each.query, settings));
      candidates.cases.push_back(std::move(each));
      candidates.places.push_back(index);
    } catch (const QueryError&) {
      // An edit took away a member that it needs.
    }
  }
  return candidates;
}

bool Search::is_plain_enough(const std::optional<double>& plainness) const {
  return plainness && *plainness >= plain * plainness_;
}

std::vector<std::pair<Search::Positions, std::uint64_t>> Search::ranked_edits(Kind kind) const {
  const std::vector<Feature> occurrences = occurrences_in(query_);
  const std::string own = to_json(query_, {}).str();
  // The other kinds cannot go on for ever, so they may make the text longer.
  const bool must_simplify = kind == Kind::part || kind == Kind::digits;
  std::multimap<std::size_t, std::pair<Positions, std::uint64_t>> ranked;
  std::set<std::uint64_t> offered{stable_hash(own)};
  for (std::size_t position = 0; position < occurrences.size(); ++position) {
    // Signs and special numbers are left to polishing, when there are few of them.
    const Kind edit =
        occurrences[position].kind == Kind::number ? Kind::digits : kind_of_edit(occurrences[position]);
    if (edit != kind) continue;
    const std::string text = to_json(without_occurrences(query_, {position}), {}).str();
    const std::uint64_t hash = stable_hash(text);
    // Doing without a route is simpler even where it takes more words, as writing out a neutral keyframe
    // does.
    const bool is_simpler = occurrences[position].kind == Kind::route || complexity(text) < complexity(own);
    if ((!must_simplify || is_simpler) && !tried_.contains(hash) && offered.insert(hash).second)
      ranked.emplace(complexity(text), std::pair(Positions{position}, hash));
  }
  std::vector<std::pair<Positions, std::uint64_t>> edits;
  for (auto& [score, edit] : ranked) edits.push_back(std::move(edit));
  return edits;
}

bool Search::replace(std::span<const Query> candidates) {
  const auto shown = test_(candidates);
  const auto first = std::ranges::find_if(shown, [&](const auto& each) { return is_plain_enough(each); });
  if (first == shown.end()) return false;
  query_ = candidates[first - shown.begin()];
  plainness_ = std::max(plainness_, first->value_or(0));
  return true;
}

bool Search::step(Kind kind) {
  const auto edits = ranked_edits(kind);
  for (std::size_t first = 0; first < edits.size(); first += candidates_per_batch) {
    const auto batch = std::span(edits).subspan(first, std::min(candidates_per_batch, edits.size() - first));
    std::vector<Query> candidates;
    for (const auto& [edit, hash] : batch) {
      candidates.push_back(without_occurrences(query_, edit));
      tried_.insert(hash);
    }
    const auto shown = test_(candidates);
    // Most edits that are harmless alone are so together too, which saves a round for each.
    std::vector<std::size_t> harmless;
    for (std::size_t index = 0; index < batch.size(); ++index) {
      if (is_plain_enough(shown[index])) harmless.push_back(index);
    }
    if (harmless.empty()) continue;
    std::vector<Query> unions;
    for (std::size_t size = harmless.size(); size > 1; size = 2 * size / 3) {
      Positions together;
      for (const std::size_t index : std::span(harmless).first(size))
        together.insert(batch[index].first.begin(), batch[index].first.end());
      unions.push_back(without_occurrences(query_, together));
    }
    if (!replace(unions)) query_ = candidates[harmless.front()];
    return true;
  }
  return false;
}

bool Search::repeat(Kind kind) {
  int rounds = 0;
  while (rounds < most_rounds && step(kind)) ++rounds;
  return rounds > 0;
}

void Search::reduce() { repeat(Kind::part); }

bool Search::respell() { return repeat(Kind::spelling); }

bool Search::magnify() {
  constexpr int most_magnifications = 8;
  int rounds = 0;
  for (; rounds < most_magnifications && plainness_ < plain; ++rounds) {
    // A query with many numbers has another sample of them varied in each round.
    std::vector<Query> all = each_without(query_, Kind::variation);
    const std::size_t stride = all.size() / (2 * candidates_per_batch) + 1;
    std::vector<Query> candidates;
    for (std::size_t index = rounds % stride; index < all.size(); index += stride)
      candidates.push_back(std::move(all[index]));
    const auto shown = test_(candidates);
    const auto best = std::ranges::max_element(shown);
    if (best == shown.end() || plain * best->value_or(0) <= plainness_) break;
    query_ = candidates[best - shown.begin()];
    plainness_ = best->value_or(0);
  }
  return rounds > 0;
}

void Search::polish() {
  repeat(Kind::oddity);
  magnify();
  if (repeat(Kind::digits)) reduce();
}

}  // namespace plumbline
