#include "oracle/query/oracle.hpp"

#include <algorithm>

#include "oracle/css/path_data.hpp"
#include "oracle/query/geometry.hpp"
#include "oracle/query/settle.hpp"
#include "oracle/trace/checkpoints.hpp"
#include "oracle/trace/readings.hpp"

namespace plumbline {
namespace {

thread_local TierCounts counts;

bool same_result(const Answer& a, const Answer& b) {
  const auto same_values = [](const Numbers& x, const Numbers& y) { return x.values == y.values; };
  return a.text == b.text && a.flags == b.flags && a.throws == b.throws &&
         std::equal(a.numbers.begin(), a.numbers.end(), b.numbers.begin(), b.numbers.end(), same_values);
}

/// Returns the answer under one set of readings. `finish` sees the trace of the run whose precision was
/// enough.
template <typename Finish>
Answer certified(const Query& query, const Settings& settings, const Readings& readings, Demand demand,
                 Trace::Detail detail, Finish finish, Checkpoints* checkpoints = nullptr) {
  if (query.scene) demand = fitted_to(*query.scene, demand);
  // Each iteration splits a matrix and puts it together again, which widens its bounds by several bits. So
  // both the precision and the number of steps grow with the iterations.
  if (const double hundreds = query.animation.iteration / 100.0; hundreds >= 1) {
    demand.work_factor = 4 * hundreds * hundreds;
    demand.rung_factor = 2;
  }
  return certify(demand, [&] {
    Trace trace(settings, readings, detail);
    if (checkpoints != nullptr) checkpoints->begin_run();
    Answer answer;
    try {
      answer = settle(query, demand.digits);
    } catch (const NoValue& gap) {
      answer = {.flags = {{"valid", true}},
                .undefined = gap.what(),
                .assumed = arithmetic.assumed,
                .readings = readings};
    } catch (const NewerCss& newer) {
      if (query.scene) throw;
      answer = {.undefined = newer.what(), .readings = readings};
    }
    ++(arithmetic.bits == 0 ? counts.fast : counts.precise);
    finish(trace);
    return answer;
  });
}

}  // namespace

std::vector<Answer> answers(const Query& query, const Settings& settings, const Demand& demand) {
  std::vector<Answer> all;
  Checkpoints checkpoints;
  for_each_reading(settings.readings, settings.pinned, [&](const Readings& readings) {
    std::vector<ChoicePoint> consulted;
    Answer answer = certified(
        query, settings, readings, demand, Trace::Detail::choices,
        [&](Trace& trace) { consulted = std::move(trace.consulted); }, query.scene ? nullptr : &checkpoints);
    // A result is listed under the fewest readings that give it.
    const auto covers = [&](const Answer& earlier) {
      if (answer.geometry) return *earlier.geometry == *answer.geometry;
      for (std::size_t point = 0; point < choice_point_count; ++point) {
        if (earlier.readings[point] != settings.readings[point] && earlier.readings[point] != readings[point])
          return false;
      }
      return same_result(earlier, answer);
    };
    if (std::none_of(all.begin(), all.end(), covers)) {
      answer.reading = describe(readings, settings.readings);
      all.push_back(std::move(answer));
    }
    return consulted;
  });
  return all;
}

Needs needs_of(const Query& query, const Settings& settings) {
  if (query.scene) {
    Drawing drawing = draw_without_tolerances(query, settings, settings.readings);
    return {std::move(drawing.rules), drawing.uses_3d};
  }
  Needs needs;
  certified(query, settings, settings.readings, {}, Trace::Detail::rules, [&](Trace& trace) {
    needs = {std::move(trace.rules), trace.uses_3d};
  });
  return needs;
}

Derivation explain(const Query& query, const Settings& settings) {
  constexpr Demand readable{.digits = 9};
  Derivation derivation{{}, answers(query, settings, readable)};
  certified(query, settings, settings.readings, readable, Trace::Detail::remarks,
            [&](Trace& trace) { derivation.remarks = std::move(trace.remarks); });
  return derivation;
}

std::optional<std::vector<ResolvedFunction>> resolve_functions(const std::string& list, const Query& query,
                                                               const Settings& settings) {
  return certify({}, [&]() -> std::optional<std::vector<ResolvedFunction>> {
    const Trace trace(settings);
    const Context context = context_of(query);
    std::vector<ResolvedFunction> functions;
    try {
      const auto specified = parse_declared(Property::transform, list, context.environment);
      if (!specified) return std::nullopt;
      for (const SpecifiedFunction& each : specified->functions) {
        functions.push_back({each.function->name});
        for (const Real& argument : resolve_arguments(each, context)) {
          functions.back().arguments.push_back(round(argument, Rounding{}));
        }
      }
    } catch (const NoValue&) {
      return std::nullopt;
    } catch (const NewerCss&) {
      return std::nullopt;
    }
    return functions;
  });
}

bool is_valid_path_data(const std::string& data) {
  return certify({.for_picture = true}, [&] { return parse_path_data(data).has_value(); });
}

TierCounts tier_counts() { return counts; }

}  // namespace plumbline
