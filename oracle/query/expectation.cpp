#include <algorithm>
#include <cmath>
#include <map>

#include "oracle/query/oracle.hpp"
#include "oracle/query/readings.hpp"
#include "oracle/query/settle.hpp"
#include "oracle/trace/checkpoints.hpp"

namespace plumbline {
namespace {

/// Runs of one reading, beyond which the case has too many close branches to say anything.
constexpr int most_forks = 200;
/// A tolerance above this share of the numbers it belongs to lets anything pass.
constexpr double useless_share = 0.1;

/// Entries of one part have like sizes: the linear block, the translation, the bottom row.
int part_of(const Numbers& numbers, std::size_t index) {
  if (numbers.name != "matrix") return numbers.name == "numbers" ? static_cast<int>(index) : 0;
  return index % 4 == 3 ? 2 : index >= 12 ? 1 : 0;
}

bool lets_anything_pass(const Numbers& numbers, Precision precision) {
  for (std::size_t i = 0; i < numbers.values.size(); ++i) {
    const double tolerance = numbers.tolerances[i][precision];
    bool dwarfed = tolerance <= useless_share;
    for (std::size_t j = 0; j < numbers.values.size() && !dwarfed; ++j) {
      dwarfed = part_of(numbers, i) == part_of(numbers, j) &&
                tolerance <= useless_share * std::abs(numbers.values[j].to_double());
    }
    if (!dwarfed) return true;
  }
  return false;
}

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

/// The rules, run once.
struct Run {
  Readings readings;
  std::optional<Answer> answer;
  /// Why there is no answer.
  std::string gap;
  Notes notes;
  Tape::Progress progress;
};

class Explorer {
 public:
  Explorer(const Query& query, const Settings& settings,
           const std::function<double(const Decimal&)>& written_error)
      : query_(query), settings_(settings) {
    tape_.written_error = written_error;
  }

  Expectation run() && {
    for_each_reading(settings_.readings, settings_.pinned, [&](const Readings& readings) {
      std::vector<ChoicePoint> consulted;
      runs_ = 0;
      explore(readings, {}, {true, true}, consulted);
      return consulted;
    });
    return std::move(result_);
  }

 private:
  void rule_out(PerPrecision<bool> classes, std::string_view reason) {
    for (const Precision precision : precisions) {
      if (classes[precision] && result_.no_evidence[precision].empty())
        result_.no_evidence[precision] = reason;
    }
  }

  void accept(Answer answer, const Readings& readings, PerPrecision<bool> reachable) {
    answer.readings = readings;
    if (!answer.undefined.empty()) rule_out(reachable, "undefined: " + answer.undefined);
    for (const Precision precision : precisions) {
      const auto useless = [&](const Numbers& numbers) { return lets_anything_pass(numbers, precision); };
      if (!reachable[precision] || std::none_of(answer.numbers.begin(), answer.numbers.end(), useless))
        continue;
      PerPrecision<bool> just_this;
      just_this[precision] = true;
      rule_out(just_this, "no evidence: so ill-conditioned that almost any answer would pass");
    }
    // Where a reading gives an earlier one's result, its wider tolerance does not make an engine contested.
    const auto twin = std::find_if(result_.accept.begin(), result_.accept.end(),
                                   [&](const Answer& earlier) { return same_to_a_double(earlier, answer); });
    answer.reading =
        twin != result_.accept.end() ? twin->reading : describe(answer.readings, settings_.readings);
    answer.reachable = reachable;
    result_.accept.push_back(std::move(answer));
  }

  /// The run with the decisions in `flips` made the other way. One that never met the choice points on which
  /// two readings differ serves both.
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
                                         PerPrecision<bool> reachable, std::vector<ChoicePoint>& consulted) {
    const bool is_own = flips.empty() && readings == settings_.readings;
    const Run& run = run_for(readings, flips);
    if (run.answer) {
      accept(*run.answer, readings, reachable);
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

  void explore(const Readings& readings, std::vector<int> flips, PerPrecision<bool> reachable,
               std::vector<ChoicePoint>& consulted) {
    if (++runs_ > most_forks) {
      rule_out(reachable, "no evidence: too many branches lie within an engine's error");
      return;
    }
    const int last_flip = flips.empty() ? -1 : flips.back();
    for (const Tape::Fork& fork : attempt(readings, flips, reachable, consulted)) {
      PerPrecision<bool> open;
      for (const Precision precision : precisions) {
        open[precision] =
            reachable[precision] && fork.open[precision] && result_.no_evidence[precision].empty();
      }
      if (fork.ordinal <= last_flip || (!open.f32 && !open.f64)) continue;
      flips.push_back(fork.ordinal);
      explore(readings, flips, open, consulted);
      flips.pop_back();
    }
  }

  const Query& query_;
  const Settings& settings_;
  Tape tape_;
  Checkpoints checkpoints_;
  /// By their flips.
  std::multimap<std::vector<int>, Run> done_;
  Expectation result_;
  int runs_ = 0;
};

}  // namespace

Expectation expectation(const Query& query, const Settings& settings,
                        const std::function<double(const Decimal&)>& written_error) {
  return Explorer(query, settings, written_error).run();
}

}  // namespace plumbline
