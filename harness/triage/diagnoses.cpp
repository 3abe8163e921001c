#include "harness/triage/diagnoses.hpp"

#include <algorithm>
#include <fstream>
#include <set>

#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "harness/system/images.hpp"
#include "harness/triage/result_lines.hpp"
#include "reports/causes.hpp"

namespace plumbline {
namespace {

using Names = std::vector<std::string>;

Names fits_of(const Json& result) {
  Names names;
  for (const Json& name : result["fits"].items()) names.push_back(name.text());
  return names.empty() ? Names{result["diagnosis"].text()} : names;
}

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
  [[nodiscard]] bool is_worth(const Json& result) const {
    const auto found = by_rule_.find(result["rules"].at(0).text());
    return spent_ < allowance || found == by_rule_.end() || found->second < miss;
  }
  /// Pairs of deviations are so many that only the very first failures are held against them all.
  [[nodiscard]] bool tries_pairs() const { return spent_ < allowance / 20; }

  void spend_on(const Json& result) { add(result, miss); }
  void note_success(const Json& result) { add(result, success - miss); }

 private:
  static constexpr long miss = 8;
  static constexpr long success = 1;
  static constexpr long allowance = 100 * miss;

  void add(const Json& result, long cost) {
    // A picture takes the oracle about as long as this many values.
    constexpr long values_for_scene = 10;
    spent_ += cost * (result["query"].has("root") ? values_for_scene : 1);
    by_rule_[result["rules"].at(0).text()] += cost;
  }

  long spent_ = 0;
  std::map<std::string, long> by_rule_;
};

void forget_causes(Json& result) {
  for (const char* member : {"diagnosis", "fits", "resembles"}) result.erase(member);
}

class Diagnosing {
 public:
  Diagnosing(std::filesystem::path directory, const Laboratory& laboratory, Diagnostician& diagnostician)
      : directory_(std::move(directory)), laboratory_(laboratory), diagnostician_(diagnostician) {}

  void revise(std::vector<Json>& results) {
    Results open;
    for (Json& result : results) {
      result.erase("finding");
      // One that --strict failed for its reading has its cause already, and no answer.
      if (result["verdict"].text() != "fail" || !result.has("actual") || is_flaky(result)) continue;
      forget_causes(result);
      open.push_back(&result);
    }
    investigate(open);
    if (diagnostician_.has_suspect()) name_all(open);
  }

 private:
  using Results = std::vector<Json*>;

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
      for (const Json* result : sample) {
        if (result->has("diagnosis")) effort_.note_success(*result);
      }
    }
  }

  /// A result holds its answer, unless that was too long, or was the meaning of a rewriter's output.
  [[nodiscard]] std::vector<Observation> recall(std::span<Json* const> results) const {
    std::vector<Observation> seen(results.size());
    const auto is_lost = [&](std::size_t index) {
      const Json& actual = (*results[index])["actual"];
      return actual.has("abridged") || actual.has("rewritten");
    };
    for_each_index(results.size(), [&](std::size_t index) {
      const Json& result = *results[index];
      auto& [subject, reply, judgement] = seen[index];
      subject = Case::of(result["query"], rule_named(result["rules"].at(0).text()));
      if (is_lost(index)) return;
      reply.answer = result["actual"];
      if (result.has("askedAs")) reply.asked_as = std::make_shared<Query>(read_query(result["askedAs"]));
      if (result.has("images"))
        reply.image = read_image(directory_ / result["images"]["actual"].text()).image;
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

  void name(std::span<Json* const> results, const std::vector<Observation>& seen) const {
    for_each_index(results.size(), [&](std::size_t index) {
      const auto [fits, resembles] = diagnostician_.recognise(seen[index]);
      forget_causes(*results[index]);
      if (!fits.empty()) results[index]->set("diagnosis", fits.front());
      if (fits.size() > 1) results[index]->set("fits", Json::array_of(fits));
      if (!resembles.empty()) results[index]->set("resembles", Json::array_of(resembles));
    });
  }

  void name_all(std::span<Json* const> results) const {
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
  revise_failures(directory, [&](std::vector<Json>& results) { diagnosing.revise(results); });
}

void diagnose_failures(std::vector<Json>& results, const std::filesystem::path& directory,
                       const Laboratory& laboratory, Diagnostician& diagnostician) {
  Diagnosing(directory, laboratory, diagnostician).revise(results);
}

void settle_diagnoses(const std::filesystem::path& directory) {
  const std::filesystem::path path = directory / "results.jsonl";
  // Most lines have no diagnosis, and need not be parsed.
  const auto is_diagnosed = [](const std::string& line) {
    return line.find(R"(,"diagnosis":")") != std::string::npos;
  };
  std::map<Names, long> cases;
  std::set<std::pair<Names, std::string>> standing;
  std::ifstream first_pass(path);
  for (std::string line; std::getline(first_pass, line);) {
    if (!is_diagnosed(line)) continue;
    const Json result = Json::parse(line);
    ++cases[fits_of(result)];
    standing.emplace(fits_of(result), result["diagnosis"].text());
  }
  const std::map<Names, std::string> chosen = fewest_explanations(std::move(cases));
  if (std::ranges::all_of(standing, [&](const auto& each) { return chosen.at(each.first) == each.second; }))
    return;
  ReplacingFile file(path);
  std::ifstream second_pass(path);
  for (std::string line; std::getline(second_pass, line); file.write(line + '\n')) {
    if (!is_diagnosed(line)) continue;
    Json result = Json::parse(line);
    if (result.has("fits")) result.set("diagnosis", chosen.at(fits_of(result)));
    line = result.str();
  }
  file.commit();
}

}  // namespace plumbline
