#include "harness/run/engine_pool.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/engines/libraries.hpp"
#include "harness/run/narrowing.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {

EnginePool::EnginePool(EngineOptions options, Settings settings, int most_copies)
    : options_(std::move(options)),
      settings_(std::move(settings)),
      copies_left_(options_.traits().may_have_copies ? most_copies - 1 : 0) {
  const Library* library = library_named(options_.library);
  const std::optional named = library != nullptr ? std::optional(library->identity()) : std::nullopt;
  idle_.push_back(make_engine(options_, settings_));
  identity_ = named.value_or(idle_.front()->start());
  is_slow_to_start_ = idle_.front()->is_slow_to_start();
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

std::vector<Reply> EnginePool::ask(std::span<const Case* const> cases, Purpose purpose) {
  const auto lender = [this](Engine* engine) { give_back(std::unique_ptr<Engine>(engine)); };
  const std::unique_ptr<Engine, decltype(lender)> engine(take().release(), lender);
  throw_if_interrupted();
  const Seconds timeout(options_.timeout);
  // An edited scene can hang a browser that the scene itself did not, and no verdict rests on its answer.
  const bool is_hurried = purpose == Purpose::experiment && std::ranges::any_of(cases, [](const Case* each) {
                            return each->query.scene != nullptr;
                          });
  const Seconds longest = is_hurried ? std::clamp(Seconds(6), timeout / 5, timeout) : timeout;
  engine->allow_for_page(longest);
  if (purpose == Purpose::fresh_repetition && !is_slow_to_start_) engine->stop();
  Narrowing narrowing(*engine, cases, has_answered_,
                      purpose == Purpose::experiment ? longest : Seconds::max());
  narrowing.find_culprits();
  if (purpose == Purpose::verdict && is_live()) narrowing.note_incidents(timeout);
  return std::move(narrowing).replies();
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
