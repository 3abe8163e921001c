#include "harness/shrink/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cases/features/features.hpp"
#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

constexpr int most_rounds = 60;
/// Candidates asked at once. The simplest come first, so the first batch usually holds the winners.
constexpr std::size_t candidates_per_batch = 48;

using Positions = std::set<std::size_t>;

/// Lower is simpler. Zeros and ones count for less than other digits.
std::size_t complexity(const std::string& query) {
  std::size_t score = 0;
  for (const char character : query)
    score += character == '1' ? 3 : character >= '2' && character <= '9' ? 4 : 2;
  return score;
}

class Search {
 public:
  Search(const Case& original, const FaultTest& shows_fault)
      : original_(original), shows_fault_(shows_fault), query_(original.query) {}

  Case run() {
    // Rounding has many more candidates than removing, so it waits until there is little left to round.
    for (int round = 0; round < most_rounds && (step(false) || step(true)); ++round) {
    }
    return is_changed_ ? Case::of(to_json(query_, original_.id), original_.rule) : original_;
  }

 private:
  /// Returns those of the removals after which the query still shows the fault.
  std::vector<Positions> surviving(const std::vector<Positions>& removals) {
    std::vector<Case> candidates;
    std::vector<Positions> asked;
    for (const Positions& removal : removals) {
      try {
        candidates.push_back(Case::of(
            to_json(without_occurrences(query_, removal), fmt::format("candidate-{}", candidates.size())),
            original_.rule));
        asked.push_back(removal);
      } catch (const QueryError&) {
        // It lost a member that it needs.
      }
    }
    const std::vector<bool> shown = shows_fault_(candidates);
    std::vector<Positions> survivors;
    for (std::size_t index = 0; index < asked.size(); ++index) {
      if (shown[index]) survivors.push_back(asked[index]);
    }
    return survivors;
  }

  /// Returns the occurrences whose removal gives a simpler query that has not been tried, the simplest first.
  std::vector<std::pair<Positions, std::uint64_t>> ranked_removals(bool rounds) {
    const std::vector<Feature> occurrences = occurrences_in(query_);
    const std::size_t limit = complexity(to_json(query_, {}).str());
    std::multimap<std::size_t, std::pair<Positions, std::uint64_t>> ranked;
    std::set<std::uint64_t> offered;
    for (std::size_t position = 0; position < occurrences.size(); ++position) {
      const Feature::Kind kind = occurrences[position].kind;
      if ((kind == Feature::Kind::digits || kind == Feature::Kind::number) != rounds) continue;
      const std::string text = to_json(without_occurrences(query_, {position}), {}).str();
      const std::uint64_t hash = stable_hash(text);
      if (complexity(text) < limit && !tried_.contains(hash) && offered.insert(hash).second)
        ranked.emplace(complexity(text), std::pair(Positions{position}, hash));
    }
    std::vector<std::pair<Positions, std::uint64_t>> removals;
    for (auto& [score, removal] : ranked) removals.push_back(std::move(removal));
    return removals;
  }

  /// Returns false when nothing simpler shows the fault.
  bool step(bool rounds) {
    const auto removals = ranked_removals(rounds);
    for (std::size_t next = 0; next < removals.size();) {
      std::vector<Positions> batch;
      for (; next < removals.size() && batch.size() < candidates_per_batch; ++next) {
        batch.push_back(removals[next].first);
        tried_.insert(removals[next].second);
      }
      const std::vector<Positions> harmless = surviving(batch);
      if (harmless.empty()) continue;
      // Most removals that are harmless alone are so together too, which saves a round for each.
      std::vector<Positions> unions{harmless.front()};
      for (Positions each : std::span(harmless).subspan(1)) {
        each.insert(unions.back().begin(), unions.back().end());
        unions.push_back(std::move(each));
      }
      const std::vector<Positions> together = surviving({unions.begin() + 1, unions.end()});
      query_ = without_occurrences(query_, together.empty() ? harmless.front() : together.back());
      return is_changed_ = true;
    }
    return false;
  }

  const Case& original_;
  const FaultTest& shows_fault_;
  Query query_;
  bool is_changed_ = false;
  std::set<std::uint64_t> tried_;
};

}  // namespace

Case simplest_case(const Case& original, const FaultTest& shows_fault) {
  return Search(original, shows_fault).run();
}

}  // namespace plumbline
