#include "harness/triage/passes.hpp"

#include "cases/results/result_file.hpp"
#include "harness/triage/laboratory.hpp"

namespace plumbline {

Passes Passes::of(const std::filesystem::path& directory, const Selection* selection,
                  const Settings& settings) {
  constexpr std::size_t sample_size = 2000;
  const bool is_generated = Summary::of(directory).selection.seed.has_value();
  if (!is_generated && selection == nullptr) return {};
  const ResultSample sample = ResultSample::of(directory, sample_size, [](const std::string& line) {
    return !has_id_that_starts(line, mutant_prefix) &&
           (has_verdict(line, Verdict::pass) || has_verdict(line, Verdict::contested));
  });
  std::vector<CaseSource> sources;
  std::optional<CaseStream> stream;
  if (!is_generated && !sample.results.empty()) stream.emplace(*selection, settings);
  for (const Result& result : sample.results) {
    const std::string& id = result.id;
    std::optional<CaseSource> source = stream ? stream->next() : std::nullopt;
    while (source && source->id() != id) source = stream->next();
    if (const auto name = CaseName::of(id); name && is_generated) source = {*name};
    if (!source) return {};
    sources.push_back(std::move(*source));
  }
  Passes passes{std::vector<Case>(sources.size()), std::vector<Traits>(sources.size()), sample.weight};
  for_each_index(sources.size(), [&](std::size_t index) {
    passes.cases[index] = sources[index].build();
    passes.traits[index] = traits_of(passes.cases[index].query, sample.results[index].rules);
  });
  return passes;
}

}  // namespace plumbline
