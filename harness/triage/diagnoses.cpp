#include "harness/triage/diagnoses.hpp"

#include <algorithm>
#include <set>

#include "cases/io/queries.hpp"
#include "cases/results/result_file.hpp"
#include "harness/system/images.hpp"

namespace plumbline {
namespace {

Names fits_of(const Result& result) { return result.fits.empty() ? Names{result.diagnosis} : result.fits; }

/// A greedy set cover: the deviation that explains the most cases takes them, and so on with the rest.
std::map<Names, std::string> fewest_explanations(std::map<Names, long> unexplained) {
  std::map<Names, std::string> chosen;
  while (!unexplained.empty()) {
    std::map<std::string, long> reach;
    for (const auto& [names, cases] : unexplained) {
      for (const std::string& name : names) reach[name] += cases;
    }
    std::string best = unexplained.begin()->first.front();
    for (const auto& entry : unexplained) {
      for (const std::string& name : entry.first) best = reach[name] > reach[best] ? name : best;
    }
    std::erase_if(unexplained, [&](const auto& entry) {
      return std::count(entry.first.begin(), entry.first.end(), best) > 0 &&
             chosen.emplace(entry.first, best).second;
    });
  }
  return chosen;
}

/// Decides which failures are worth an investigation, so that its cost follows the number of causes.
class Effort {
 public:
  /// The first failures of a run are. After them, a rule's are until one leads nowhere or several are alike.
  [[nodiscard]] bool is_worth(const Result& result) const {
    const auto found = by_rule_.find(result.rule());
    return spent_ < allowance || found == by_rule_.end() || found->second < miss;
  }
  /// Pairs of deviations are so many that only the very first failures are held against them all.
  [[nodiscard]] bool tries_pairs() const { return spent_ < allowance / 20; }

  void spend_on(const Result& result) { add(result, miss); }
  void note_success(const Result& result) { add(result, success - miss); }

 private:
  static constexpr long miss = 8;
  static constexpr long success = 1;
  static constexpr long allowance = 100 * miss;

  void add(const Result& result, long cost) {
    // A picture takes the oracle about as long as this many values.
    constexpr long values_for_scene = 10;
    spent_ += cost * (op_of(result.query) == "scene" ? values_for_scene : 1);
    by_rule_[result.rule()] += cost;
  }

  long spent_ = 0;
  std::map<std::string, long> by_rule_;
};

class Diagnosing {
 public:
  Diagnosing(std::filesystem::path directory, const Laboratory& laboratory, Diagnostician& diagnostician)
      : directory_(std::move(directory)), laboratory_(laboratory), diagnostician_(diagnostician) {}

  void revise(std::vector<Result>& results) {
    Results open;
    for (Result& result : results) {
      result.finding.clear();
      // One that --strict failed for its reading has its cause already, and no answer.
      if (result.verdict != Verdict::fail || result.actual.is_null() || result.is_flaky) continue;
      std::tie(result.diagnosis, result.fits, result.resembles) = std::tuple("", Names{}, Names{});
      open.push_back(&result);
    }
    investigate(open);
    if (diagnostician_.has_suspect()) name_all(open);
  }

 private:
  using Results = std::vector<Result*>;

  void investigate(const Results& open) {
    constexpr std::size_t at_once = 16;
    for (auto next = open.begin(); next != open.end();) {
      const bool tries_pairs = effort_.tries_pairs();
      Results sample;
      for (; next != open.end() && sample.size() < at_once && tries_pairs == effort_.tries_pairs(); ++next) {
        if (!effort_.is_worth(**next)) continue;
        effort_.spend_on(**next);
        sample.push_back(*next);
      }
      const std::vector<Observation> seen = recall(sample);
      diagnostician_.investigate(seen, tries_pairs);
      name(sample, seen);
      for (const Result* result : sample) {
        if (!result->diagnosis.empty()) effort_.note_success(*result);
      }
    }
  }

  /// A result holds its answer, unless that was too long, or was the meaning of a rewriter's output.
  [[nodiscard]] std::vector<Observation> recall(std::span<Result* const> results) const {
    std::vector<Observation> seen(results.size());
    const auto is_lost = [&](std::size_t index) { return !results[index]->has_whole_answer(); };
    for_each_index(results.size(), [&](std::size_t index) {
      const Result& result = *results[index];
      auto& [subject, reply, judgement] = seen[index];
      subject = Case::of(result.query, rule_named(result.rule()));
      if (is_lost(index)) return;
      reply.answer = result.actual;
      if (!result.asked_as.is_null()) reply.asked_as = std::make_shared<Query>(read_query(result.asked_as));
      if (result.images) reply.image = read_image(directory_ / result.images->actual).image;
      judgement = judge(subject, reply, laboratory_.standard, false);
    });
    std::vector<Case> lost;
    for (std::size_t index = 0; index < results.size(); ++index) {
      if (is_lost(index)) lost.push_back(std::move(seen[index].subject));
    }
    std::size_t index = 0;
    for (Observation& again : laboratory_.observe(std::move(lost))) {
      while (!is_lost(index)) ++index;
      seen[index++] = std::move(again);
    }
    return seen;
  }

  void name(std::span<Result* const> results, const std::vector<Observation>& seen) const {
    for_each_index(results.size(), [&](std::size_t index) {
      auto [fits, resembles] = diagnostician_.recognise(seen[index]);
      Result& result = *results[index];
      result.diagnosis = fits.empty() ? "" : fits.front();
      result.fits = fits.size() > 1 ? std::move(fits) : Names{};
      result.resembles = std::move(resembles);
    });
  }

  void name_all(std::span<Result* const> results) const {
    constexpr std::size_t at_once = 200;
    for (std::size_t first = 0; first < results.size(); first += at_once) {
      const auto some = results.subspan(first, std::min(at_once, results.size() - first));
      name(some, recall(some));
    }
  }

  std::filesystem::path directory_;
  const Laboratory& laboratory_;
  Diagnostician& diagnostician_;
  Effort effort_;
};

}  // namespace

void diagnose_failures(const std::filesystem::path& directory, const Laboratory& laboratory,
                       Diagnostician& diagnostician) {
  Diagnosing diagnosing(directory, laboratory, diagnostician);
  revise_results(directory, is_failure_or_error,
                 [&](std::vector<Result>& results) { diagnosing.revise(results); });
}

void diagnose_failures(std::vector<Result>& results, const std::filesystem::path& directory,
                       const Laboratory& laboratory, Diagnostician& diagnostician) {
  Diagnosing(directory, laboratory, diagnostician).revise(results);
}

void settle_diagnoses(const std::filesystem::path& directory) {
  std::map<Names, long> cases;
  std::set<std::pair<Names, std::string>> standing;
  for_each_result(directory, has_diagnosis, [&](const Result& result) {
    ++cases[fits_of(result)];
    standing.emplace(fits_of(result), result.diagnosis);
  });
  const std::map<Names, std::string> chosen = fewest_explanations(std::move(cases));
  if (std::ranges::all_of(standing, [&](const auto& each) { return chosen.at(each.first) == each.second; }))
    return;
  revise_results(directory, has_diagnosis, [&](std::vector<Result>& results) {
    for (Result& result : results) result.diagnosis = chosen.at(fits_of(result));
  });
}

}  // namespace plumbline
