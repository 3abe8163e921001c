#pragma once

#include <functional>

namespace plumbline {

/// What is left to do for one item once its work is done. These run one at a time, in the items' order.
using Delivery = std::function<void()>;
/// An item's share of the work, which may run beside others.
using Work = std::function<Delivery()>;

/// Calls `next` until it returns an empty function, with at most `threads` items under way and as many again
/// waiting their turn. The first exception ends it and is rethrown.
void run_in_order(int threads, const std::function<Work()>& next);

[[nodiscard]] int available_cores();

}  // namespace plumbline
