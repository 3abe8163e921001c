#include "harness/run/revise.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <fstream>

#include "cases/case.hpp"
#include "cases/io/files.hpp"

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

}  // namespace

void settle_diagnoses(const std::filesystem::path& directory) {
  const std::filesystem::path path = directory / "results.jsonl";
  // Most lines have no diagnosis, and need not be parsed.
  const auto is_diagnosed = [](const std::string& line) {
    return line.find(R"(,"diagnosis":")") != std::string::npos;
  };
  std::map<Names, long> cases;
  std::ifstream first_pass(path);
  for (std::string line; std::getline(first_pass, line);) {
    if (is_diagnosed(line)) ++cases[fits_of(Json::parse(line))];
  }
  if (cases.empty()) return;
  const std::map<Names, std::string> chosen = fewest_explanations(std::move(cases));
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

void hold_to_one_reading(const Tally& tally) {
  ReplacingFile file(tally.directory / "results.jsonl");
  for_each_result(tally.directory, [&](const Json& original, Verdict verdict) {
    Json result = original;
    std::vector<std::string> departures;
    for (const Json& readings : original["follows"].items()) {
      const std::string held = tally.points.at(readings.key()).best(readings.key());
      const auto is_held = [&](const Json& reading) { return reading.text() == held; };
      if (std::any_of(readings.items().begin(), readings.items().end(), is_held)) continue;
      departures.push_back(readings.key() + "=" + readings.at(0).text());
      result.set("verdict", name_of(Verdict::fail));
      result.set("reason", fmt::format("it follows {}, while most of the run follows {}={}",
                                       departures.back(), readings.key(), held));
      result.set("diagnosis", fmt::format("{}", fmt::join(departures, "+")));
    }
    // The first release kept the query of no accepted case, but a generated one can be made again.
    const auto name =
        departures.empty() || result.has("query") ? std::nullopt : CaseName::of(original["id"].text());
    if (name) result.set("query", name->query());
    if (departures.empty() && !is_bad(verdict)) result.erase("query");
    file.write(result.str() + '\n');
  });
  file.commit();
}

}  // namespace plumbline
