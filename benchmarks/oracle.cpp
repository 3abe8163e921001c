#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "cases/rules/random.hpp"
#include "cases/selection.hpp"
#include "harness/selfcheck/sound.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

std::vector<Case> cases_of(const Selection& selection) {
  std::vector<Case> cases;
  for (const CaseSource& source : CaseStream(selection, {}).take(*selection.count))
    cases.push_back(source.build());
  return cases;
}

template <typename Run>
void each_in_turn(benchmark::State& state, const std::vector<Case>& cases, Run run) {
  std::size_t index = 0;
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(run(cases[index++ % cases.size()]));
}

const std::vector<Case>& interpolations() {
  static const auto cases = cases_of(
      {.rule_globs = {"interpolate.mismatch", "interpolate.prefix", "interpolate.padding"}, .count = 2000});
  return cases;
}

Settings one_reading() {
  Settings settings;
  settings.pinned.fill(true);
  return settings;
}

void plain_doubles(benchmark::State& state) {
  std::vector<Case> cases = interpolations();
  for (Case& each : cases) each.json = each.resolved({});
  each_in_turn(state, cases,
               [](const Case& each) { return sound_answer(each.json, Precision::f64, Style::literal); });
}

void certified(benchmark::State& state) {
  each_in_turn(state, interpolations(),
               [settings = one_reading()](const Case& each) { return answers(each.query, settings, {}); });
}

void certified_on_mpfr(benchmark::State& state) {
  each_in_turn(state, interpolations(), [settings = one_reading()](const Case& each) {
    return answers(each.query, settings, {.skip_fast_tier = true});
  });
}

void tolerances_of_every_reading(benchmark::State& state) {
  each_in_turn(state, interpolations(), [](const Case& each) { return expectation(each.query, {}); });
}

void reference_image_and_mask(benchmark::State& state) {
  each_in_turn(state, cases_of({.ops = {"scene"}, .count = 200}), [](const Case& each) {
    const Picture picture = draw(each.query, {}, {}).picture;
    return std::pair(rasterize(picture), allowed_colors(picture));
  });
}

void two_hundred_intersecting_planes(benchmark::State& state) {
  Json query = Json::parse(
      R"({"op":"scene","size":[128,128],"root":{"rect":[0,0,128,128],"style":{"perspective":"400px","transform-style":"preserve-3d"}}})");
  Random random(1);
  for (int plane = 0; plane < 200; ++plane) {
    const std::array values{random.below(48), random.below(48), random.below(1 << 24), random.below(360),
                            random.below(360)};
    query.member("root")
        .member("children")
        .push(Json::parse(fmt::format(
            R"j({{"rect":[{},{},80,80],"color":"#{:06x}","style":{{"transform":"rotateX({}deg) rotateY({}deg)"}}}})j",
            values[0], values[1], values[2], values[3], values[4])));
  }
  each_in_turn(state, {Case::of(query, nullptr)},
               [](const Case& each) { return rasterize(draw(each.query, {}, {}).picture); });
}

BENCHMARK(plain_doubles)->Unit(benchmark::kMicrosecond);
BENCHMARK(certified)->Unit(benchmark::kMicrosecond);
BENCHMARK(certified_on_mpfr)->Unit(benchmark::kMicrosecond);
BENCHMARK(tolerances_of_every_reading)->Unit(benchmark::kMicrosecond);
BENCHMARK(reference_image_and_mask)->Unit(benchmark::kMillisecond);
BENCHMARK(two_hundred_intersecting_planes)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace plumbline
