#include "harness/run/run.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/case.hpp"
#include "cases/io/files.hpp"

namespace plumbline {

void hold_to_one_reading(const Tally& tally) {
  ReplacingFile file(tally.directory / "results.jsonl");
  for_each_result(tally.directory, [&](const Result& original) {
    Result result = original;
    Names departures;
    for (const auto& [point, readings] : original.follows) {
      const std::string held = tally.points.at(point).best(point);
      if (std::ranges::count(readings, held) > 0) continue;
      departures.push_back(fmt::format("{}={}", point, readings.front()));
      result.verdict = Verdict::fail;
      result.reason =
          fmt::format("it follows {}, while most of the run follows {}={}", departures.back(), point, held);
      result.diagnosis = fmt::format("{}", fmt::join(departures, "+"));
    }
    // The first release kept the query of no accepted case, but a generated one can be made again.
    const auto name =
        departures.empty() || !result.query.is_null() ? std::nullopt : CaseName::of(original.id);
    if (name) result.query = name->query();
    if (departures.empty() && !is_bad(original.verdict)) result.query = {};
    file.write(result.line());
  });
  file.commit();
}

}  // namespace plumbline
