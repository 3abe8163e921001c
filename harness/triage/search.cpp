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

constexpr int most_rounds = 80;
/// A fault that is this plain needs no more.
constexpr double plain = 0.9;
constexpr double faint = 0.15;

/// Lower is simpler. Zeros and ones count for less than other digits.
long complexity(const std::string& query) {
  long score = 0;
  for (const char character : query)
    score += character == '1' ? 3 : character >= '2' && character <= '9' ? 4 : 2;
  return score;
}

/// So many candidates are asked at once. A value costs little beside its round trip, and a picture much.
std::size_t batch_size_for(const Query& query) { return query.scene ? 8 : 32; }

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
  return plainness && *plainness >= plain * std::min(plainness_, wanted_plainness_);
}

std::vector<Search::Edit> Search::ranked_edits(Kind kind) const {
  const std::vector<Feature> occurrences = occurrences_in(query_);
  const std::string own = to_json(query_, {}).str();
  // The other kinds cannot go on for ever, so they may make the text longer.
  const bool must_simplify = kind == Kind::part || kind == Kind::digits;
  std::multimap<std::pair<bool, long>, Edit> ranked;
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
    const std::pair gist(occurrences[position], complexity(text) - complexity(own));
    const bool is_simpler =
        gist.first.kind == Kind::route || gist.first.kind == Kind::unit || gist.second < 0;
    if ((!must_simplify || is_simpler) && !tried_.contains(hash) && offered.insert(hash).second)
      ranked.emplace(std::pair(harmful_.contains(gist), gist.second), Edit{position, hash, gist});
  }
  std::vector<Edit> edits;
  for (auto& [score, edit] : ranked) edits.push_back(std::move(edit));
  return edits;
}

bool Search::replace(std::span<const Query> candidates) {
  const auto shown = test_(candidates);
  const auto first = std::ranges::find_if(shown, [&](const auto& each) { return is_plain_enough(each); });
  if (first == shown.end()) return false;
  query_ = candidates[first - shown.begin()];
  plainness_ = wanted_plainness_ < 1 ? first->value_or(0) : std::max(plainness_, first->value_or(0));
  return true;
}

bool Search::step(Kind kind) {
  const std::vector<Edit> edits = ranked_edits(kind);
  const std::size_t candidates_per_batch = batch_size_for(query_);
  for (std::size_t first = 0; first < edits.size(); first += candidates_per_batch) {
    const auto batch = std::span(edits).subspan(first, std::min(candidates_per_batch, edits.size() - first));
    std::vector<Query> candidates;
    for (const Edit& edit : batch) {
      candidates.push_back(without_occurrences(query_, {edit.position}));
      tried_.insert(edit.hash);
    }
    const auto shown = test_(candidates);
    // Most edits that are harmless alone are so together too, which saves a round for each.
    std::vector<std::size_t> harmless;
    for (std::size_t index = 0; index < batch.size(); ++index) {
      is_plain_enough(shown[index]) ? harmless.push_back(index)
                                    : static_cast<void>(harmful_.insert(batch[index].gist));
    }
    if (harmless.empty()) continue;
    std::vector<Query> unions;
    for (std::size_t size = harmless.size(); size > 1; size = query_.scene ? size / 2 : 2 * size / 3) {
      std::set<std::size_t> together;
      for (const std::size_t index : std::span(harmless).first(size)) together.insert(batch[index].position);
      unions.push_back(without_occurrences(query_, together));
    }
    unions.push_back(candidates[harmless.front()]);
    replace(unions);
    return true;
  }
  return false;
}

bool Search::repeat(Kind kind) {
  int rounds = 0;
  while (rounds < most_rounds && step(kind)) ++rounds;
  return rounds > 0;
}

void Search::reduce() {
  // A smaller case is worth more than a plainer one, since other numbers can make up for that.
  wanted_plainness_ = faint;
  repeat(Kind::part);
  wanted_plainness_ = 1;
}

void Search::magnify() {
  constexpr int most_magnifications = 8;
  for (int rounds = 0; rounds < most_magnifications && plainness_ < plain; ++rounds) {
    // A query with many numbers has another sample of them varied in each round.
    std::vector<Query> all = each_without(query_, Kind::variation);
    const std::size_t stride = all.size() / (2 * batch_size_for(query_)) + 1;
    std::vector<Query> candidates;
    for (std::size_t index = rounds % stride; index < all.size(); index += stride)
      candidates.push_back(std::move(all[index]));
    const auto shown = test_(candidates);
    const auto best = std::ranges::max_element(shown);
    if (best == shown.end() || plain * best->value_or(0) <= plainness_) break;
    query_ = candidates[best - shown.begin()];
    plainness_ = best->value_or(0);
  }
}

void Search::make_ordinary() { repeat(Kind::oddity); }

void Search::polish() {
  make_ordinary();
  magnify();
  if (repeat(Kind::digits)) repeat(Kind::part);
}

void Search::leave_edges() {
  // Each number has four nudges: a little up and down, and then further.
  const std::vector<Query> nudged = each_without(query_, Kind::nudge);
  const auto shown = test_(nudged);
  std::vector<Query> inward;
  for (std::size_t up = 0; up + 3 < nudged.size(); up += 4) {
    if (shown[up].has_value() != shown[up + 1].has_value())
      inward.push_back(nudged[shown[up] ? up + 2 : up + 3]);
  }
  replace(inward);
}

}  // namespace plumbline
