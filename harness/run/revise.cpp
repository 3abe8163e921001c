#include "harness/run/revise.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/case.hpp"
#include "cases/io/files.hpp"

namespace plumbline {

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
