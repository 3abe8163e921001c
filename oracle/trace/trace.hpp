#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/trace/grounds.hpp"
#include "oracle/trace/settings.hpp"

namespace plumbline {

/// A remark is one line of `plumbline explain`: a rule that was applied, or an intermediate value.
struct Remark {
  std::string_view rule;
  std::string label;
  std::string value;
};

/// The notes say what the rules have done so far in one run.
struct Notes {
  /// Both lists are in the order first met, and have no repeats.
  std::vector<ChoicePoint> consulted;
  std::vector<std::string_view> rules;
  /// If the texts leave this result open, this says why.
  std::string undefined;
  /// The query goes beyond the 2D subset of Transforms 2, §3.
  bool uses_3d = false;
  /// A rule has asked whether any erratum is followed, which sets runs apart as a consulted point does.
  bool has_asked_about_errata = false;
};

class Checkpoints;

/// A trace holds the settings that the rules on this thread run under, and notes what they do. The innermost
/// trace that is alive is the current one.
class Trace : public Notes {
 public:
  enum class Detail { choices, rules, remarks };

  Trace(const Settings& settings, const Readings& readings, Detail detail);
  explicit Trace(const Settings& settings) : Trace(settings, settings.readings, Detail::choices) {}
  ~Trace();
  Trace(const Trace&) = delete;
  Trace& operator=(const Trace&) = delete;

  [[nodiscard]] static Trace& current() { return *current_; }

  int consult(ChoicePoint point);
  void note_rule(std::string_view rule);

  const Settings& settings;
  const Readings readings;
  const Detail detail;
  std::vector<Remark> remarks;
  /// There are checkpoints only while this run shares its work with other runs of the same query.
  Checkpoints* checkpoints = nullptr;

 private:
  static constinit thread_local Trace* current_;
  Trace* outer_;
};

template <typename Reading>
[[nodiscard]] Reading reading() {
  return static_cast<Reading>(Trace::current().consult(point_of(Reading{})));
}

[[nodiscard]] inline bool in_2012() { return Trace::current().settings.profile == Profile::draft_2012; }

/// Says whether this run follows some erratum to the letter, so that the texts' laws need not hold.
[[nodiscard]] inline bool follows_an_erratum() {
  Trace::current().has_asked_about_errata = true;
  return follows_an_erratum(Trace::current().readings);
}

/// Notes that something 3D is being used, and says whether the engine is one that supports it.
inline bool use_3d() {
  Trace::current().uses_3d = true;
  return !Trace::current().settings.only_2d;
}

/// Notes that a rule was applied. `rule` is an id from the catalogue.
inline void applied(std::string_view rule) {
  if (Trace::current().detail != Trace::Detail::choices) Trace::current().note_rule(rule);
}

/// Shows a value in an explanation. Its type needs a `describe` function.
template <typename Value>
void remark(std::string_view label, const Value& value) {
  Trace& trace = Trace::current();
  if (trace.detail == Trace::Detail::remarks)
    trace.remarks.push_back({{}, std::string(label), describe(value)});
}

void note_undefined(std::string_view reason);

/// Runs rules on input that has no part in the result, to find its mistakes and whether it is 3D.
void check_aside(const std::function<void()>& rules);

/// A rule that engines are known to get wrong is called as `step<rule>(…)`, so that a deviation can stand in
/// for it and the rule itself needs no flag.
template <auto Rule>
inline constinit thread_local decltype(Rule) step = Rule;

using SharedWork = std::function<std::shared_ptr<const void>()>;
[[nodiscard]] std::shared_ptr<const void> share_between_runs(const SharedWork& compute);

/// Calls a rule as `step` does. The runs of a query that agree up to here share one result, so the rule must
/// have no effect but that result.
template <auto Rule, typename... Arguments>
[[nodiscard]] auto shared_step(const Arguments&... arguments) {
  using Result = const decltype(Rule(arguments...));
  const auto compute = [&] { return std::make_shared<Result>(step<Rule>(arguments...)); };
  return std::static_pointer_cast<Result>(share_between_runs(std::cref(compute)));
}

/// A deviation is a known way to get a rule wrong.
struct Deviation {
  std::string_view name;
  /// This is the id of the rule that it breaks.
  std::string_view rule;
  /// This sentence says what the engine probably does.
  std::string_view cause;
  void (*install)(bool active);
  /// It can also show in a case that ran a rule whose id starts with this.
  std::string_view also_in = rule;
  bool is_about_scenes = false;
  /// Some deviations pass for another permitted reading, unless the engine is held to this "POINT=NAME".
  std::string_view fails_under;
  Authority authority;
  /// It is about values, and so plain that a picture shows it too.
  bool shows_in_scenes = false;
};

template <auto Rule, decltype(Rule) Wrong>
void replace(bool active) {
  step<Rule> = active ? Wrong : Rule;
}

}  // namespace plumbline
