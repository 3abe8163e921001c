#include "harness/run/strict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/case.hpp"
#include "cases/io/files.hpp"

namespace plumbline {

void hold_to_one_reading(const Tally& tally) {
  ReplacingFile file(tally.directory / "results.jsonl");
  for_each_result(tally.directory, [&](const Json& original, Verdict) {
    Json result = original;
    for (const Json& readings : original["follows"].items()) {
      const std::string held = tally.points.at(readings.key()).best(readings.key());
      const auto is_held = [&](const Json& reading) { return reading.text() == held; };
      if (std::any_of(readings.items().begin(), readings.items().end(), is_held)) continue;
      result.set("verdict", name_of(Verdict::fail));
      result.set("reason", fmt::format("it follows {0}={1}, while most of the run follows {0}={2}",
                                       readings.key(), readings.at(0).text(), held));
      if (const auto name = CaseName::of(original["id"].text())) result.set("query", name->query());
    }
    file.write(result.str() + '\n');
  });
  file.commit();
}

}  // namespace plumbline
