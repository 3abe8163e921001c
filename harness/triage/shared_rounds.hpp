#pragma once

#include <functional>
#include <future>
#include <mutex>
#include <span>

#include "cases/case.hpp"
#include "harness/judge/reply.hpp"

namespace plumbline {

/// A browser can take seconds over a scene with a vast box, and hang on an edit of it.
[[nodiscard]] bool may_be_slow(const Query& query);

/// A round trip to an engine takes as long as dozens of cases do. So the cases that several threads bring
/// while the engine is busy go to it together.
class SharedRounds {
 public:
  using Ask = std::function<std::vector<Reply>(std::span<const Case* const>)>;

  explicit SharedRounds(Ask ask) : ask_(std::move(ask)) {}

  /// No two cases that are asked at one time may have the same id.
  [[nodiscard]] std::vector<Reply> ask(std::span<const Case* const> cases);
  /// The cases get a round of their own, so that a scene has no neighbours on its page.
  [[nodiscard]] std::vector<Reply> ask_apart(std::span<const Case* const> cases);

 private:
  struct Request {
    std::span<const Case* const> cases;
    std::promise<std::vector<Reply>> replies;
  };

  void serve(std::span<Request> requests) const;

  Ask ask_;
  std::mutex engine_;
  std::mutex queue_;
  std::vector<Request> waiting_;
};

}  // namespace plumbline
