#include "harness/run/examine.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <map>

#include "cases/io/own_files.hpp"
#include "cases/io/queries.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {
namespace {

/// A case on its way to a result.
struct Trial {
  const Case* subject;
  Reply reply;
  Judgement judgement;
  /// It went wrong, and was right when it was asked again.
  bool is_flaky = false;
  /// Whether it then went wrong once more after the same queries; nothing if that was not tried.
  std::optional<bool> recurs;
};

Examined record(Trial&& trial, const Standard& standard) {
  const Case& subject = *trial.subject;
  Judgement& judgement = trial.judgement;
  const bool has_failed = is_bad(judgement.verdict);
  Result result{.id = subject.id,
                .source = source_of(subject.json),
                .rules = subject.rules(judgement.rules).texts(),
                .verdict = judgement.verdict,
                .reading = judgement.reading != "default" ? judgement.reading : "",
                .reason = std::move(judgement.reason),
                .fault = judgement.fault,
                .far_side = std::string(judgement.far_side),
                .follows = std::move(judgement.follows),
                .is_flaky = trial.is_flaky,
                .recurs = trial.recurs,
                .symptom = judgement.verdict == Verdict::error ? Symptom::error : judgement.symptom,
                .plainness = std::floor(100 * judgement.plainness) / 100};
  // Whether it fails under --strict is known only once the whole run is, and by then the case is gone.
  if (has_failed || (standard.is_strict && !result.follows.empty()))
    result.query = without_resolved_functions(subject.json);
  if (has_failed) {
    static_cast<Exhibits&>(result) = std::move(judgement.exhibits);
    result.keep_answer(trial.reply.answer);
  }
  return {std::move(result), std::move(judgement.files), judgement.is_close || !judgement.far_side.empty()};
}

/// Tells the failures that an engine always has from those that depend on earlier queries or on chance.
class Repetition {
 public:
  Repetition(std::span<Trial> trials, EnginePool& engines, const Standard& standard)
      : trials_(trials), engines_(engines), standard_(standard) {
    for (Trial& trial : trials) {
      if (is_bad(trial.judgement.verdict) && !trial.reply.is_error_repeated) standing_.push_back(&trial);
    }
  }

  void run() {
    if (standing_.empty()) return;
    // A program that stays may be in a bad state for good. Now and then it starts anew, to show that.
    const bool starts_anew = std::has_single_bit(++engines_.repetitions) || engines_.is_flaky;
    std::size_t flaky = ask_again(starts_anew, false);
    // The failures may have one another to blame, so the last is also asked with nothing before it.
    if (Trial* last = standing_.empty() ? nullptr : standing_.back();
        starts_anew && flaky == 0 && standing_.size() > 1 && !engines_.is_slow_to_start())
      flaky += goes_wrong(*last, ask({&last, 1}, Purpose::fresh_repetition).front()) ? 0 : 1;
    if (flaky > 0) engines_.is_flaky = true;
    if (engines_.is_flaky && !engines_.is_slow_to_start()) {
      // By now a second failure may be chance as well, and must not be given a cause.
      constexpr int least_quiet_rounds = 4;
      static_cast<void>(ask_again(true, true));
      for (int quiet = 0; quiet < least_quiet_rounds && !standing_.empty();)
        quiet = ask_again(true, false) > 0 ? 0 : quiet + 1;
    }
    replay();
  }

 private:
  using Purpose = EnginePool::Purpose;

  [[nodiscard]] std::vector<Reply> ask(std::span<Trial* const> trials, Purpose purpose) const {
    std::vector<const Case*> cases;
    for (const Trial* trial : trials) cases.push_back(trial->subject);
    return cases.empty() ? std::vector<Reply>() : engines_.ask(cases, purpose);
  }

  [[nodiscard]] bool goes_wrong(const Trial& trial, const Reply& again) const {
    const Reply& first = trial.reply;
    if (!first.image && !again.image && first.answer == again.answer && first.error == again.error)
      return true;
    return is_bad(judge(*trial.subject, again, standard_, false).verdict);
  }

  /// Asks the failures that still stand, each after other queries than before. Returns how many are flaky.
  std::size_t ask_again(bool starts_anew, bool is_each_alone) {
    const Purpose purpose = starts_anew ? Purpose::fresh_repetition : Purpose::repetition;
    std::ranges::reverse(standing_);
    std::vector<Trial*> together;
    for (Trial* const& trial : standing_) {
      if (!is_each_alone && trial->reply.page == 0) {
        together.push_back(trial);
        continue;
      }
      Reply alone = std::move(ask({&trial, 1}, purpose).front());
      trial->is_flaky = !goes_wrong(*trial, alone);
      if (trial->is_flaky || trial->reply.page == 0) continue;
      // A picture of the scene alone is the one that a reader can repeat.
      trial->judgement = judge(*trial->subject, alone, standard_);
      alone.page = trial->reply.page;
      trial->reply = std::move(alone);
    }
    const std::vector<Reply> replies = ask(together, purpose);
    for (std::size_t index = 0; index < together.size(); ++index)
      together[index]->is_flaky = !goes_wrong(*together[index], replies[index]);
    return std::erase_if(standing_, [](const Trial* trial) { return trial->is_flaky; });
  }

  /// Asks each flaky case once more among the cases of its page, or else of its batch.
  void replay() {
    std::map<int, std::vector<Trial*>> companies;
    for (Trial& trial : trials_) {
      if (!trial.reply.is_error_repeated) companies[trial.reply.page].push_back(&trial);
    }
    for (const auto& [page, company] : companies) {
      if (std::ranges::none_of(company, &Trial::is_flaky)) continue;
      const std::vector<Reply> replies = ask(company, Purpose::fresh_repetition);
      for (std::size_t index = 0; index < company.size(); ++index) {
        Trial& trial = *company[index];
        if (!trial.is_flaky) continue;
        trial.recurs = goes_wrong(trial, replies[index]);
        if (page != 0) trial.judgement = judge(*trial.subject, trial.reply, standard_);
      }
    }
  }

  std::span<Trial> trials_;
  EnginePool& engines_;
  const Standard& standard_;
  /// The failures that have come each time so far.
  std::vector<Trial*> standing_;
};

/// Makes each crash or hang the error of a case that was still unanswered. A case with a fault of its own
/// keeps that, so that neither hides the other.
void charge_incidents(std::span<Trial> trials) {
  std::deque<Incident> uncharged;
  for (Trial& trial : trials) {
    if (trial.reply.incident) uncharged.push_back(*trial.reply.incident);
    if (uncharged.empty() || (is_bad(trial.judgement.verdict) && &trial != &trials.back())) continue;
    const Incident incident = std::move(uncharged.front());
    uncharged.pop_front();
    Judgement error{.verdict = Verdict::error,
                    .reason = incident.fault,
                    .rules = std::move(trial.judgement.rules),
                    .symptom = Symptom::error,
                    .fault = Fault::no_answer};
    trial = {trial.subject, {.error = incident.fault}, std::move(error), true, incident.recurs};
  }
}

}  // namespace

void Examined::write_files(const std::filesystem::path& folder) const {
  for (const auto& [name, content] : files) write_own_file(folder / name, content);
}

std::vector<Examined> examine(std::span<const Case> cases, EnginePool& engines, const Standard& standard) {
  std::vector<Reply> replies = engines.ask(pointers_to(cases), EnginePool::Purpose::verdict);
  std::vector<Trial> trials;
  trials.reserve(cases.size());
  for (std::size_t index = 0; index < cases.size(); ++index) {
    throw_if_interrupted();
    // A failure on a shared page is explained later, once it is known which of its pictures counts.
    Judgement judgement = judge(cases[index], replies[index], standard, replies[index].page == 0);
    trials.push_back({&cases[index], std::move(replies[index]), std::move(judgement)});
  }
  if (engines.is_live()) Repetition(trials, engines, standard).run();
  charge_incidents(trials);

  std::vector<Examined> examined;
  for (Trial& trial : trials) {
    throw_if_interrupted();
    examined.push_back(record(std::move(trial), standard));
  }
  return examined;
}

}  // namespace plumbline
