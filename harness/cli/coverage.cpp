#include "cases/features/coverage.hpp"

#include <fmt/format.h>

#include "harness/cli/command_line.hpp"

namespace plumbline::cli {
namespace {

int coverage(const Arguments& arguments) {
  Coverage coverage;
  CaseStream stream(arguments.plan.selection, arguments.settings());
  while (const auto source = stream.next()) coverage.add(source->build().query);

  struct Row {
    long pairs = 0;
    long scarce = 0;
    const std::pair<const Coverage::Pair, long>* rarest = nullptr;
  };
  std::map<std::pair<Feature::Kind, Feature::Kind>, Row> rows;
  long scarce = 0;
  for (const auto& entry : coverage.counts()) {
    const auto& [pair, count] = entry;
    if (arguments.json)
      fmt::print("{}\n",
                 Json::object({{"features", Json::array_of(std::array{pair.first.str(), pair.second.str()})},
                               {"cases", count}})
                     .str());
    Row& row = rows[{pair.first.kind, pair.second.kind}];
    ++row.pairs;
    row.scarce += count < Coverage::least_cases ? 1 : 0;
    scarce += count < Coverage::least_cases ? 1 : 0;
    if (row.rarest == nullptr || count < row.rarest->second) row.rarest = &entry;
  }
  if (!arguments.json) {
    fmt::print("{:<22}{:>6}{:>9}{:>8}  rarest pair\n", "features", "pairs",
               fmt::format("under {}", Coverage::least_cases), "fewest");
    for (const auto& [kinds, row] : rows) {
      const auto& [pair, count] = *row.rarest;
      const auto kind_of = [](const Feature& feature) {
        return feature.str().substr(0, feature.str().find(':'));
      };
      fmt::print("{:<22}{:>6}{:>9}{:>8}  {}, {}\n", kind_of(pair.first) + ", " + kind_of(pair.second),
                 row.pairs, row.scarce, count, pair.first.name, pair.second.name);
    }
  }
  return scarce == 0 ? nothing_failed : case_failed;
}

}  // namespace

void add_coverage(CommandLine& line) {
  CLI::App& covering = line.command("coverage", "Count the cases that have each pair of features", coverage);
  covering.add_flag("--json", line.arguments.json, "Every pair, as one JSON object a line");
  line.selection_options(covering);
}

}  // namespace plumbline::cli
