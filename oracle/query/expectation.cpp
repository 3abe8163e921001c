#include <algorithm>
#include <cmath>
#include <map>

#include "oracle/query/oracle.hpp"
#include "oracle/query/settle.hpp"
#include "oracle/trace/checkpoints.hpp"
#include "oracle/trace/readings.hpp"

namespace plumbline {
namespace {

/// If one reading needs more runs than this, the case has too many close branches to be evidence.
constexpr int most_forks = 200;

bool same_to_a_double(const Answer& a, const Answer& b) {
  if (a.flags != b.flags || a.numbers.size() != b.numbers.size() || (a.form == "none") != (b.form == "none"))
    return false;
  if (a.find("numbers") != nullptr && a.text != b.text) return false;
  for (std::size_t field = 0; field < a.numbers.size(); ++field) {
    const Numbers& x = a.numbers[field];
    const Numbers& y = b.numbers[field];
    for (std::size_t i = 0; i < x.values.size(); ++i) {
      if (x.values[i] != y.values[i] &&
          std::abs(x.values[i].to_double() - y.values[i].to_double()) > x.tolerances[i].f64) {
        return false;
      }
    }
  }
  return true;
}

/// `found` has no repeats.
template <typename Value>
void add_new(std::vector<Value>& known, const std::vector<Value>& found) {
  if (known.empty()) return known.assign(found.begin(), found.end());
  for (const Value& value : found) {
    if (std::find(known.begin(), known.end(), value) == known.end()) known.push_back(value);
  }
}

/// A run is one pass through the rules.
struct Run {
  Readings readings;
  std::optional<Answer> answer;
  /// If there is no answer, this says why.
  std::string gap;
  Notes notes;
  Tape::Progress progress;
};

/// A path says how an engine could come to one run's result.
struct Path {
  PerPrecision<bool> reachable{true, true};
  /// This names the first close branch that it takes on the far side, if there is one.
  std::string_view far_side;
};

class Explorer {
 public:
  Explorer(const Query& query, const Settings& settings,
           const std::function<double(const Decimal&)>& written_error)
      : query_(query), settings_(settings) {
    tape_.written_error = written_error;
  }

  Expectation run() && {
    bool is_too_long = false;
    for_each_reading(settings_.readings, settings_.pinned, [&](const Readings& readings) {
      std::vector<ChoicePoint> consulted;
      runs_ = 0;
      try {
        if (!is_too_long) explore(readings, {}, {}, consulted);
      } catch (const TooMuchWork&) {
        // Such an animation has an answer, but is not worth that work for each side of each of its branches.
        if (query_.animation.iteration == 0) throw;
        rule_out({true, true}, "no evidence: it has too many iterations to derive tolerances for");
        is_too_long = true;
      }
      return consulted;
    });
    name_readings();
    return std::move(result_);
  }

 private:
  void rule_out(PerPrecision<bool> classes, std::string_view reason) {
    for (const Precision precision : precisions) {
      if (classes[precision] && result_.no_evidence[precision].empty())
        result_.no_evidence[precision] = reason;
    }
  }

  void accept(Answer answer, const Readings& readings, const Path& path) {
    const PerPrecision<bool> reachable = path.reachable;
    answer.readings = readings;
    answer.reachable = reachable;
    answer.far_side = path.far_side;
    if (!answer.undefined.empty()) rule_out(reachable, "undefined: " + answer.undefined);
    for (const Precision precision : precisions) {
      const auto useless = [&](const Numbers& numbers) { return numbers.lets_anything_pass(precision); };
      if (!reachable[precision] || std::none_of(answer.numbers.begin(), answer.numbers.end(), useless))
        continue;
      PerPrecision<bool> just_this;
      just_this[precision] = true;
      rule_out(just_this, ill_conditioned);
    }
    result_.accept.push_back(std::move(answer));
  }

  /// Several runs may give one result. It is named after the first of them that is on the near side of every
  /// branch, or else after the first of all. That way, a wider tolerance under another reading makes no
  /// engine contested. A far side is never named after an erratum, which is by far the less likely way to it.
  void name_readings() {
    std::vector<const Answer*> named;
    for (const bool is_far : {false, true}) {
      for (Answer& answer : result_.accept) {
        if (answer.far_side.empty() == is_far) continue;
        const auto twin = std::ranges::find_if(named, [&](const Answer* other) {
          return same_to_a_double(*other, answer) &&
                 (!is_far || follows_an_erratum(answer.readings) || !follows_an_erratum(other->readings));
        });
        answer.reading =
            twin != named.end() ? (*twin)->reading : describe(answer.readings, settings_.readings);
        const auto is_own_near_side = [&](const Answer* other) {
          return other->far_side.empty() && other->readings == answer.readings &&
                 same_to_a_double(*other, answer);
        };
        if (is_far && std::any_of(twin, named.end(), is_own_near_side)) answer.far_side = {};
        named.push_back(&answer);
      }
    }
  }

  /// Returns the run in which the decisions in `flips` go the other way. A run that never met the choice
  /// points on which two sets of readings differ serves for both.
  const Run& run_for(const Readings& readings, const std::vector<int>& flips) {
    for (auto [each, end] = done_.equal_range(flips); each != end; ++each) {
      if (agree_on(each->second.notes.consulted, each->second.readings, readings)) return each->second;
    }
    return certify({}, [&]() -> std::reference_wrapper<const Run> {
      tape_.restart(flips);
      arithmetic.tape = &tape_;
      Trace trace(settings_, readings, Trace::Detail::rules);
      checkpoints_.begin_run();
      Run run{readings};
      try {
        run.answer = settle(query_, Demand{}.digits);
      } catch (const NoValue& gap) {
        run.gap = gap.what();
      } catch (const NewerCss& newer) {
        run.gap = newer.what();
        result_.has_newer_css = true;
      }
      run.notes = std::move(static_cast<Notes&>(trace));
      run.progress = std::move(tape_.progress);
      add_new(result_.reachable_rules, run.notes.rules);
      add_new(result_.consulted, run.notes.consulted);
      return done_.emplace(flips, std::move(run))->second;
    });
  }

  /// Takes in one run's result, and returns the forks that it met.
  const std::vector<Tape::Fork>& attempt(const Readings& readings, const std::vector<int>& flips,
                                         const Path& path, std::vector<ChoicePoint>& consulted) {
    const PerPrecision<bool> reachable = path.reachable;
    const bool is_own = flips.empty() && readings == settings_.readings;
    const Run& run = run_for(readings, flips);
    if (run.answer) {
      accept(*run.answer, readings, path);
    } else {
      rule_out(reachable,
               is_own ? "undefined: " + run.gap
                      : "no evidence: within an engine's error of a point where the result has no value");
    }
    rule_out({reachable.f32 && run.progress.overflowed.f32, reachable.f64 && run.progress.overflowed.f64},
             "undefined: a value is past an engine's range");
    if (is_own) result_.rules = run.notes.rules;
    add_new(consulted, run.notes.consulted);
    return run.progress.forks;
  }

  void explore(const Readings& readings, std::vector<int> flips, const Path& path,
               std::vector<ChoicePoint>& consulted) {
    if (++runs_ > most_forks) {
      rule_out(path.reachable, "no evidence: too many branches lie within an engine's error");
      return;
    }
    const int last_flip = flips.empty() ? -1 : flips.back();
    for (const Tape::Fork& fork : attempt(readings, flips, path, consulted)) {
      PerPrecision<bool> open;
      for (const Precision precision : precisions) {
        open[precision] =
            path.reachable[precision] && fork.open[precision] && result_.no_evidence[precision].empty();
      }
      if (fork.ordinal <= last_flip || (!open.f32 && !open.f64)) continue;
      flips.push_back(fork.ordinal);
      explore(readings, flips, {open, path.far_side.empty() ? fork.question : path.far_side}, consulted);
      flips.pop_back();
    }
  }

  const Query& query_;
  const Settings& settings_;
  Tape tape_;
  Checkpoints checkpoints_;
  /// The runs are keyed by their flips.
  std::multimap<std::vector<int>, Run> done_;
  Expectation result_;
  int runs_ = 0;
};

Expectation expectation_of_scene(const Query& query, const Settings& settings) {
  Expectation result;
  for_each_reading(settings.readings, settings.pinned, [&](const Readings& readings) {
    const Drawing& drawing = result.drawings.emplace_back(draw(query, settings, readings));
    add_new(result.reachable_rules, drawing.rules);
    add_new(result.consulted, drawing.consulted);
    return drawing.consulted;
  });
  result.rules = result.drawings.front().rules;
  return result;
}

}  // namespace

Expectation expectation(const Query& query, const Settings& settings,
                        const std::function<double(const Decimal&)>& written_error) {
  return query.scene ? expectation_of_scene(query, settings) : Explorer(query, settings, written_error).run();
}

}  // namespace plumbline
