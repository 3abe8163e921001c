#include "oracle/trace/trace.hpp"

#include <algorithm>

namespace plumbline {

constinit thread_local Trace* Trace::current_ = nullptr;

namespace {

constexpr std::size_t usual_rules = 24;

void install_deviations(const Trace* trace, bool active) {
  if (trace == nullptr) return;
  for (const Deviation* deviation : trace->settings.deviations) deviation->install(active);
}

template <typename Value>
bool add_if_new(std::vector<Value>& values, Value value) {
  if (std::find(values.begin(), values.end(), value) != values.end()) return false;
  values.push_back(value);
  return true;
}

}  // namespace

Trace::Trace(const Settings& settings, const Readings& readings, Detail detail)
    : settings(settings), readings(readings), detail(detail), outer_(current_) {
  install_deviations(outer_, false);
  install_deviations(this, true);
  current_ = this;
}

Trace::~Trace() {
  install_deviations(this, false);
  install_deviations(outer_, true);
  current_ = outer_;
}

int Trace::consult(ChoicePoint point) {
  const auto index = static_cast<std::size_t>(point);
  if (add_if_new(consulted, point) && detail == Detail::remarks) {
    const ChoicePointInfo& info = choice_points()[index];
    remarks.push_back(
        {{}, "choice point " + std::string(info.name), std::string(info.readings[readings[index]])});
  }
  return readings[index];
}

void Trace::note_rule(std::string_view rule) {
  // Most repeats are the very same string literal, which a comparison of pointers finds quickly.
  if (std::any_of(rules.begin(), rules.end(),
                  [&](std::string_view known) { return known.data() == rule.data(); }))
    return;
  if (rules.empty()) rules.reserve(usual_rules);
  if (add_if_new(rules, rule) && detail == Detail::remarks) remarks.push_back({rule, {}, {}});
}

void check_aside(const std::function<void()>& rules) {
  Trace& trace = Trace::current();
  if (trace.detail == Trace::Detail::choices) return;
  const Trace aside(trace.settings);
  rules();
  trace.uses_3d = trace.uses_3d || aside.uses_3d;
}

void note_undefined(std::string_view reason) {
  if (Trace::current().undefined.empty()) Trace::current().undefined = reason;
}

}  // namespace plumbline
