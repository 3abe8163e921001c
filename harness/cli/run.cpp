#include "harness/run/run.hpp"

#include <random>

#include "harness/cli/command_line.hpp"
#include "harness/cli/conclusion.hpp"
#include "harness/hunt/hunt.hpp"
#include "harness/run/launches.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline::cli {
namespace {

/// Shrinking may take this long, or as long as the cases did. An engine that is slow to start must not hold
/// up its results.
constexpr std::chrono::seconds least_shrink_time{300};

/// A bisection often runs one case, and a build that crashes on anything must not be blamed for that one.
void require_working_build(EnginePool& engines) {
  const Case plain =
      Case::of(Json::object({{"id", "sign-of-life"}, {"op", "compute"}, {"value", "scale(2)"}}), nullptr);
  const Reply reply = engines.ask(pointers_to({&plain, 1}), EnginePool::Purpose::repetition).front();
  if (!reply.error.empty())
    throw EngineUnavailable("the engine does not answer even the plainest case: " + reply.error);
}

int run_cases(const Arguments& arguments) {
  RunPlan plan = arguments.plan;
  ResultDirectory directory(plan.output, plan.existing());
  const std::optional<Baseline> baseline = baseline_for(plan.baseline, plan.output);
  CaseStream stream(plan.selection, plan.standard.settings);
  if (stream.size() == 0 && plan.selection.shards == 1)
    throw EngineUnavailable("no case matches the selection");
  catch_interruptions();
  std::optional<EnginePool> engines(std::in_place, plan.engine, plan.standard.settings,
                                    plan.engine_copies(stream.size()));
  remember_launch(plan.engine);
  if (plan.bisects && engines->is_live()) require_working_build(*engines);
  const ResultDirectory::Kept kept = directory.begin(first_summary(plan, engines->identity()));
  Tally tally = with_salvage(plan.output, baseline, [&] {
    const auto start = std::chrono::steady_clock::now();
    const bool is_complete = work_through(plan, stream, *engines, kept, baseline);
    const auto spent = std::chrono::ceil<std::chrono::seconds>(std::chrono::steady_clock::now() - start);
    plan.shrink_time = plan.shrink_time.value_or(std::max(least_shrink_time, spent).count());
    Names notes = engines->notes();
    if (!plan.selection.omissions.empty()) notes.push_back(plan.selection.omissions);
    return triage(plan, *engines, baseline, is_complete, notes);
  });
  engines.reset();
  return conclude(std::move(tally), baseline);
}

int hunt(const Arguments& arguments) {
  RunPlan plan = arguments.plan;
  if (!plan.engine.traits().is_live)
    throw InputError("a hunt asks new cases, which a file of answers cannot take");
  if (plan.selection.shards > 1)
    throw InputError("a hunt has no shards; start several, each with its own --seed");
  ResultDirectory directory(plan.output, plan.existing());
  const std::optional<Baseline> baseline = baseline_for(plan.baseline, plan.output);
  const Summary earlier =
      plan.resume && exists(plan.output / "summary.json") ? Summary::of(plan.output) : Summary();
  constexpr unsigned most_seeds = 1'000'000'000;
  if (!arguments.has_seed)
    plan.selection.seed = earlier.selection.seed.value_or(std::random_device()() % most_seeds);
  catch_interruptions();
  EnginePool engines(plan.engine, plan.standard.settings, std::max(plan.jobs, 1));
  remember_launch(plan.engine);
  Summary summary = first_summary(plan, engines.identity());
  // A count only stops a hunt, so a resumed one may have another.
  std::tie(summary.selection.suite, summary.selection.count, summary.selection.is_hunt) =
      std::tuple("", std::nullopt, true);
  directory.begin(summary);
  return conclude(
      with_salvage(
          plan.output, baseline,
          [&] { return hunt_for(Seconds(60 * arguments.minutes), plan, earlier, baseline, engines); }),
      baseline);
}

}  // namespace

void add_run(CommandLine& line) {
  line.run_options(
      line.command("run", "Test a browser, a library or any other engine, and write a report", run_cases));
}

void add_hunt(CommandLine& line) {
  CLI::App& hunting = line.command("hunt", "Search an engine for new failures until the time is up", hunt);
  line.run_options(hunting);
  const auto take_minutes = [&line](Text value) {
    line.arguments.minutes = Json(value).to_double();
    if (!(line.arguments.minutes > 0 && line.arguments.minutes <= 1440))
      throw InputError("--minutes takes a number above 0, within the limit of 1440, not '" + value + "'");
  };
  on_text(hunting, "--minutes", take_minutes, "How long to search", "N")->required();
  hunting.get_option("--seed")->description("The default is a new one each time")->each([&line](Text) {
    line.arguments.has_seed = true;
  });
  hunting.get_option("--shrink-time")
      ->description("The seconds that shrinking may go on after the end; the default is 60");
  hunting.get_option("--resume")->description("Add to the hunt that is in the directory");
}

}  // namespace plumbline::cli
