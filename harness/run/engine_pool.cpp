#include "harness/run/engine_pool.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "harness/engines/libraries.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {

/// Gets a reply to every case of one batch out of one engine.
class EnginePool::Narrowing {
 public:
  /// An attempt that takes `longest_attempt` is not narrowed any further.
  Narrowing(Engine& engine, std::span<const Case* const> cases, std::atomic<bool>& has_answered,
            Seconds longest_attempt)
      : engine_(engine),
        cases_(cases),
        has_answered_(has_answered),
        longest_attempt_(longest_attempt),
        replies_(cases.size()) {}

  std::vector<Reply> run() && {
    Indices all(cases_.size());
    std::iota(all.begin(), all.end(), 0);
    for (pending_ = {all}; !pending_.empty();) {
      const Indices group = std::move(pending_.back());
      pending_.pop_back();
      if (!group.empty()) narrow(group);
    }
    return std::move(replies_);
  }

 private:
  using Indices = std::vector<std::size_t>;

  /// Returns those that are still owed.
  Indices attempt(const Indices& group) {
    std::vector<const Case*> asked;
    for (const std::size_t index : group) asked.push_back(cases_[index]);
    Replies got = engine_.ask(asked);
    throw_if_interrupted();
    fault_ = got.fault.empty() ? "the engine gave no answer" : got.fault;

    Indices owed;
    for (std::size_t i = 0; i < group.size(); ++i) {
      if (got.each[i].is_empty()) {
        owed.push_back(group[i]);
        continue;
      }
      has_answered_ = true;
      replies_[group[i]] = std::move(got.each[i]);
      // An engine that ended well and went on to later cases has passed over these on purpose.
      if (got.fault.empty()) blame(std::exchange(owed, {}));
    }
    return owed;
  }

  void blame(const Indices& group) {
    for (const std::size_t index : group) replies_[index] = {.error = fault_};
  }

  /// Before narrowing thousands of cases one by one, makes sure that the engine answers anything at all.
  void require_sign_of_life(Indices& owed) {
    constexpr std::size_t samples = 5;
    if (has_answered_ || owed.size() < 4 * samples) return;
    for (std::size_t sample = 0; sample < samples; ++sample) {
      const auto chosen = owed.begin() + static_cast<long>(owed.size() * (2 * sample + 1) / (2 * samples));
      if (!attempt({*chosen}).empty()) continue;
      owed.erase(chosen);
      return;
    }
    throw EngineUnavailable("the engine answers no case: " + fault_);
  }

  void narrow(const Indices& group) {
    const auto start = std::chrono::steady_clock::now();
    Indices owed = attempt(group);
    if (owed.empty()) return;
    if (std::chrono::steady_clock::now() - start >= longest_attempt_) {
      engine_.forget_fault();
      for (const std::size_t index : owed)
        replies_[index] = {.error = fault_, .is_shared_hang = group.size() > 1};
      return;
    }
    // The fault may have come from outside, so a case is blamed only when it fails alone twice.
    if (group.size() == 1) return blame(has_answered_ ? attempt(group) : owed);
    // An engine that answers as it goes stops at the culprit. One that buffers gives no hint, so we halve.
    const bool streams = owed.size() < group.size();
    require_sign_of_life(owed);
    const auto middle = owed.begin() + static_cast<long>(streams ? 1 : owed.size() / 2);
    pending_.emplace_back(middle, owed.end());
    pending_.emplace_back(owed.begin(), middle);
  }

  Engine& engine_;
  std::span<const Case* const> cases_;
  std::atomic<bool>& has_answered_;
  Seconds longest_attempt_;
  std::vector<Reply> replies_;
  std::vector<Indices> pending_;
  std::string fault_;
};

EnginePool::EnginePool(EngineOptions options, Settings settings, int most_copies)
    : options_(std::move(options)),
      settings_(std::move(settings)),
      copies_left_(options_.kind == "page" || options_.kind == "answers" ? 0 : most_copies - 1) {
  const Json* library = library_named(options_.library);
  const std::optional named =
      library != nullptr ? std::optional(identity_of_library(*library)) : std::nullopt;
  idle_.push_back(make_engine(options_, settings_));
  identity_ = named.value_or(idle_.front()->start());
  is_live_ = idle_.front()->is_live();
}

std::unique_ptr<Engine> EnginePool::take() {
  std::unique_lock lock(mutex_);
  if (idle_.empty() && copies_left_ > 0) {
    --copies_left_;
    lock.unlock();
    try {
      std::unique_ptr<Engine> copy = make_engine(options_, settings_);
      copy->start();
      return copy;
    } catch (const EngineUnavailable& refusal) {
      // A further copy only saves time, so those that are running do its share.
      lock.lock();
      copies_left_ = 0;
      note_ = fmt::format("The run went on without a further copy of the engine: {:.200}", refusal.what());
    }
  }
  returned_.wait(lock, [&] { return !idle_.empty(); });
  std::unique_ptr<Engine> engine = std::move(idle_.back());
  idle_.pop_back();
  return engine;
}

void EnginePool::give_back(std::unique_ptr<Engine> engine) {
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(engine));
  returned_.notify_one();
}

std::vector<Reply> EnginePool::ask(std::span<const Case* const> cases, Hangs hangs) {
  const auto lender = [this](Engine* engine) { give_back(std::unique_ptr<Engine>(engine)); };
  const std::unique_ptr<Engine, decltype(lender)> engine(take().release(), lender);
  throw_if_interrupted();
  const Seconds timeout(options_.timeout);
  // An edited scene can hang a browser that the scene itself did not, and no verdict rests on its answer.
  const bool is_hurried = hangs != Hangs::narrowed && std::ranges::any_of(cases, [](const Case* each) {
                            return each->query.scene != nullptr;
                          });
  const Seconds longest = is_hurried ? std::clamp(Seconds(6), timeout / 5, timeout) : timeout;
  engine->allow_for_page(longest);
  return Narrowing(*engine, cases, has_answered_, hangs == Hangs::narrowed ? Seconds::max() : longest).run();
}

std::vector<std::string> EnginePool::notes() const {
  std::vector<std::string> all;
  if (!note_.empty()) all.push_back(note_);
  for (const auto& engine : idle_) {
    for (std::string& note : engine->notes()) all.push_back(std::move(note));
  }
  return all;
}

}  // namespace plumbline
