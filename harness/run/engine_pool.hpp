#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>

#include "harness/engines/engine.hpp"

namespace plumbline {

/// Several copies of one engine, shared between threads, behind a way of asking that survives their faults.
class EnginePool {
 public:
  /// Starts the first copy, and each other when it is first needed. Throws EngineUnavailable if the first
  /// does not start.
  EnginePool(EngineOptions options, Settings settings, int most_copies);

  enum class Purpose {
    /// Each crash or hang counts: one that no case causes is noted as an incident.
    verdict,
    repetition,
    /// Like that, but the engine remembers nothing of earlier queries, unless it is slow to start.
    fresh_repetition,
    /// A hang is blamed on every case that is unanswered, since narrowing it costs several timeouts.
    experiment,
  };

  /// One reply for each case. A crash or hang is narrowed to the cases that cause it, which get an error.
  /// Throws EngineUnavailable for an engine that answers nothing at all.
  [[nodiscard]] std::vector<Reply> ask(std::span<const Case* const> cases, Purpose purpose);

  [[nodiscard]] const EngineOptions& options() const { return options_; }
  [[nodiscard]] const Identity& identity() const { return identity_; }
  [[nodiscard]] bool is_live() const { return options_.traits().is_live; }
  [[nodiscard]] bool is_slow_to_start() const { return is_slow_to_start_; }
  /// Once nobody is asking.
  [[nodiscard]] std::vector<std::string> notes() const;

  /// The engine has been seen to fail a case and then pass it.
  std::atomic<bool> is_flaky = false;
  /// The batches whose failures have been asked again.
  std::atomic<unsigned long> repetitions = 0;

 private:
  std::unique_ptr<Engine> take();
  void give_back(std::unique_ptr<Engine> engine);

  EngineOptions options_;
  Settings settings_;
  Identity identity_;

  bool is_slow_to_start_ = false;

  std::atomic<bool> has_answered_ = false;

  std::mutex mutex_;
  std::condition_variable returned_;
  std::vector<std::unique_ptr<Engine>> idle_;
  int copies_left_;
  /// Why there are fewer copies than were wanted.
  std::string note_;
};

}  // namespace plumbline
