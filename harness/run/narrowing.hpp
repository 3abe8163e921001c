#pragma once

#include <atomic>

#include "harness/engines/engine.hpp"

namespace plumbline {

/// Gets a reply to every case of one batch out of one engine, whatever crashes and hangs come between.
class Narrowing {
 public:
  /// An attempt that takes `longest_attempt` is not narrowed any further. `has_answered` says whether the
  /// engine has ever answered anything.
  Narrowing(Engine& engine, std::span<const Case* const> cases, std::atomic<bool>& has_answered,
            Seconds longest_attempt);

  /// Gives an error to each case that brings the engine down by itself. Throws EngineUnavailable for an
  /// engine that answers nothing at all.
  void find_culprits();
  /// After that, notes each crash or hang that no such case explains in the first reply that it delayed.
  void note_incidents(Seconds timeout);

  [[nodiscard]] std::vector<Reply> replies() && { return std::move(replies_); }

 private:
  using Indices = std::vector<std::size_t>;

  struct Attempt {
    Indices asked;
    /// The cases that it left unanswered.
    Indices owed;
    std::string fault;
    Replies::Origin origin = Replies::Origin::engine;
    Seconds duration{};
  };

  [[nodiscard]] Replies ask(const Indices& group);
  /// Returns the cases that are still owed.
  Indices attempt(const Indices& group);
  void narrow(const Indices& group);
  void blame(const Indices& group, bool is_repeated);
  /// Before narrowing thousands of cases one by one, makes sure that the engine answers anything at all.
  void require_sign_of_life(Indices& owed);

  /// Whether an engine that answers all at once was only given more than it could do within the timeout.
  [[nodiscard]] bool was_too_large(const Attempt& failed, Seconds timeout) const;
  /// Asks a new copy of the engine, and returns the first case that it leaves unanswered.
  [[nodiscard]] std::optional<std::size_t> replay(const Indices& group);

  Engine& engine_;
  std::span<const Case* const> cases_;
  std::atomic<bool>& has_answered_;
  Seconds longest_attempt_;
  std::vector<Reply> replies_;
  std::vector<Indices> pending_;
  std::vector<Attempt> attempts_;
};

}  // namespace plumbline
