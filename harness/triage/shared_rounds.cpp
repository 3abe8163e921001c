#include "harness/triage/shared_rounds.hpp"

#include <algorithm>
#include <utility>

namespace plumbline {
namespace {

bool has_vast_box(const SceneNode& node) {
  constexpr double vast = 1000;
  return std::max(node.rect[2].to_double(), node.rect[3].to_double()) > vast ||
         std::ranges::any_of(node.children, has_vast_box);
}

}  // namespace

bool may_be_slow(const Query& query) { return query.scene && has_vast_box(query.scene->root); }

void SharedRounds::serve(std::span<Request> requests) const {
  std::vector<const Case*> all;
  for (const Request& request : requests) all.insert(all.end(), request.cases.begin(), request.cases.end());
  std::size_t served = 0;
  try {
    std::vector<Reply> replies = ask_(all);
    for (auto next = std::make_move_iterator(replies.begin()); served < requests.size(); ++served) {
      Request& request = requests[served];
      std::vector<Reply> own(next, next + std::ssize(request.cases));
      next += std::ssize(request.cases);
      // Another thread's case may have made the engine hang.
      const bool is_suspect = std::ranges::any_of(request.cases, may_be_slow, &Case::query);
      if (requests.size() > 1 && !is_suspect && std::ranges::any_of(own, &Reply::is_shared_hang))
        own = ask_(request.cases);
      request.replies.set_value(std::move(own));
    }
  } catch (const std::exception&) {
    for (Request& request : requests.subspan(served)) request.replies.set_exception(std::current_exception());
  }
}

std::vector<Reply> SharedRounds::ask(std::span<const Case* const> cases) {
  std::unique_lock queue(queue_);
  waiting_.push_back({cases});
  auto replies = waiting_.back().replies.get_future();
  // The first in the queue takes the whole of it to the engine, once that is free.
  const bool is_first = waiting_.size() == 1;
  queue.unlock();
  if (is_first) {
    const std::lock_guard engine(engine_);
    queue.lock();
    std::vector<Request> taken = std::exchange(waiting_, {});
    queue.unlock();
    serve(taken);
  }
  return replies.get();
}

std::vector<Reply> SharedRounds::ask_apart(std::span<const Case* const> cases) {
  const std::lock_guard engine(engine_);
  return ask_(cases);
}

}  // namespace plumbline
