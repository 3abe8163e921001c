#pragma once

#include <chrono>
#include <functional>

namespace plumbline {

/// What is left to do for one item once its work is done. These run one at a time, in the items' order.
using Delivery = std::function<void()>;
/// An item's share of the work, which may run beside others.
using Work = std::function<Delivery()>;

/// Calls `next` until it returns an empty function, with at most `threads` items under way and as many again
/// waiting their turn. The first exception ends it and is rethrown.
void run_in_order(int threads, const std::function<Work()>& next);

/// Calls `work` with each index, on every core.
void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work);
/// Does the same with a thread for each index, for work that mostly waits for an engine. An exception is
/// rethrown once all have ended.
void side_by_side(std::size_t count, const std::function<void(std::size_t)>& work);
void pause_for(std::chrono::milliseconds duration);
[[nodiscard]] int available_cores();

}  // namespace plumbline
