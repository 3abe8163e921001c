#include "harness/engines/engine.hpp"

#include "cases/io/queries.hpp"
#include "harness/judge/evidence.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

class RoutedEngine final : public Engine {
 public:
  RoutedEngine(std::unique_ptr<Engine> engine, Route route, Settings settings)
      : engine_(std::move(engine)), route_(std::move(route)), settings_(std::move(settings)) {}

  Identity start() override { return engine_->start(); }
  void stop() override { engine_->stop(); }
  [[nodiscard]] bool is_slow_to_start() const override { return engine_->is_slow_to_start(); }
  void forget_fault() override { engine_->forget_fault(); }
  void allow_for_page(Seconds longest) override { engine_->allow_for_page(longest); }
  [[nodiscard]] std::vector<std::string> notes() const override { return engine_->notes(); }

  Replies ask(std::span<const Case* const> cases) override {
    std::vector<std::optional<Case>> stand_ins(cases.size());
    std::vector<std::size_t> places;
    std::vector<const Case*> asked;
    for (std::size_t index = 0; index < cases.size(); ++index) {
      const bool is_direct = route_.is_direct(*cases[index]);
      if (!is_direct && !(stand_ins[index] = stand_in_for(*cases[index]))) continue;
      places.push_back(index);
      asked.push_back(is_direct ? cases[index] : &*stand_ins[index]);
    }
    Replies given = asked.empty() ? Replies{} : engine_->ask(asked);
    // Refusals would pass for signs of life from an engine that has answered nothing.
    const bool has_answer = given.fault.empty() || !std::ranges::all_of(given.each, &Reply::is_empty);
    Replies replies{std::vector(cases.size(), has_answer ? Reply::unsupported(route_.refusal) : Reply{}),
                    given.fault, given.origin};
    for (std::size_t each = 0; each < places.size(); ++each) {
      Reply& reply = replies.each[places[each]] = std::move(given.each[each]);
      if (auto& stand_in = stand_ins[places[each]]; stand_in && !reply.asked_as)
        reply.asked_as = std::make_shared<Query>(std::move(stand_in->query));
    }
    return replies;
  }

 private:
  [[nodiscard]] std::optional<Case> stand_in_for(const Case& subject) const {
    try {
      const std::optional<Query> query = route_.convert(subject.query);
      if (query && keeps_aim(subject, *query)) return Case::of(to_json(*query, subject.id), subject.rule);
    } catch (const QueryError&) {
      // The case has something that a query of the other form may not.
    }
    return std::nullopt;
  }

  /// A verdict counts for the rule that the case is aimed at, so that rule must still run, and show in the
  /// answer.
  [[nodiscard]] bool keeps_aim(const Case& subject, const Query& query) const {
    const Needs needs = needs_of(query, settings_);
    if (subject.rule == nullptr) return true;
    const Expectation expected = expectation(subject.query, settings_);
    return (query.op == subject.query.op || members_for_rule(subject, expected).empty()) &&
           std::ranges::count(needs.rules, subject.rule->id) >=
               std::ranges::count(expected.rules, subject.rule->id);
  }

  std::unique_ptr<Engine> engine_;
  Route route_;
  Settings settings_;
};

}  // namespace

std::unique_ptr<Engine> routed(std::unique_ptr<Engine> engine, Route route, const Settings& settings) {
  return std::make_unique<RoutedEngine>(std::move(engine), std::move(route), settings);
}

}  // namespace plumbline
