#include "harness/run/plan.hpp"

#include <algorithm>
#include <cctype>

#include "cases/results/result_file.hpp"
#include "harness/engines/libraries.hpp"
#include "harness/system/pipeline.hpp"

namespace plumbline {

ResultDirectory::Existing RunPlan::existing() const {
  using Existing = ResultDirectory::Existing;
  return resume ? Existing::resume : overwrite ? Existing::overwrite : Existing::refuse;
}

int RunPlan::threads() const { return (jobs > 0 ? jobs : std::min(available_cores(), 4)) + 1; }

// A second copy repays its start after a few batches. A stand-in for a GPU already takes every core, and the
// user's own arguments may name a profile or a port, which two cannot share.
int RunPlan::engine_copies(long cases) const {
  if (jobs > 0) return jobs;
  const bool is_long = cases > 4 * static_cast<long>(engine.traits().batch_size);
  const bool is_plain = !engine.conditions.uses_gpu && engine.conditions.arguments.empty();
  return engine.traits().gains_from_second_copy && is_plain && is_long && available_cores() > 1 ? 2 : 1;
}

EngineOptions engine_options_of(const Summary& summary) {
  EngineOptions options{summary.launch};
  options.printed_digits = summary.held_to.printed_digits;
  options.conditions = summary.conditions;
  // It becomes a part of a file's name.
  if (!options.input.empty() && options.input != "svg" && options.input != "html" && options.input != "css")
    throw InputError(R"(summary.json: the "input" of "launch" must be svg, html or css)");
  if (const Library* library = library_named(options.library)) library->lend_to(options);
  return options;
}

std::string shell_quoted(const std::vector<std::string>& words) {
  const auto is_plain = [](unsigned char each) {
    return std::isalnum(each) != 0 ||
           std::string_view("_-./=:,+@").find(static_cast<char>(each)) != std::string_view::npos;
  };
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) {
      line += word;
      continue;
    }
    line += '\'';
    for (const char character : word) line += character == '\'' ? R"('\'')" : std::string(1, character);
    line += '\'';
  }
  return line;
}

}  // namespace plumbline
