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

  /// Narrowing a hang costs several timeouts, which an experiment does not repay.
  enum class Hangs { narrowed, blamed_on_all_unanswered };

  /// One reply for each case. A crash or hang is narrowed to the cases that cause it, which get an error.
  /// Throws EngineUnavailable for an engine that answers nothing at all.
  [[nodiscard]] std::vector<Reply> ask(std::span<const Case* const> cases, Hangs hangs = Hangs::narrowed);

  [[nodiscard]] const EngineOptions& options() const { return options_; }
  [[nodiscard]] const Identity& identity() const { return identity_; }
  [[nodiscard]] bool is_live() const { return is_live_; }
  /// Once nobody is asking.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  class Narrowing;

  std::unique_ptr<Engine> take();
  void give_back(std::unique_ptr<Engine> engine);

  EngineOptions options_;
  Settings settings_;
  Identity identity_;
  bool is_live_ = true;
  std::atomic<bool> has_answered_ = false;

  std::mutex mutex_;
  std::condition_variable returned_;
  std::vector<std::unique_ptr<Engine>> idle_;
  int copies_left_;
  /// Why there are fewer copies than were wanted.
  std::string note_;
};

}  // namespace plumbline
