#include "harness/system/pipeline.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <sched.h>
#include <tbb/parallel_for.h>

#include <future>
#include <thread>

#include "harness/system/cleanup.hpp"

namespace plumbline {

void run_in_order(int threads, const std::function<Work()>& next) {
  if (threads == 1) {
    while (const Work work = next()) work()();
    return;
  }
  // Some of the threads wait on engines, so there may be more of them than cores.
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  const auto produce = [&](tbb::flow_control& flow) {
    Work work = next();
    if (!work) flow.stop();
    return work;
  };
  tbb::task_arena(threads).execute([&] {
    tbb::parallel_pipeline(2 * static_cast<std::size_t>(threads),
                           tbb::make_filter<void, Work>(tbb::filter_mode::serial_in_order, produce) &
                               tbb::make_filter<Work, Delivery>(tbb::filter_mode::parallel,
                                                                [](const Work& work) { return work(); }) &
                               tbb::make_filter<Delivery, void>(tbb::filter_mode::serial_in_order,
                                                                [](const Delivery& deliver) { deliver(); }));
  });
}

void for_each_index(std::size_t count, const std::function<void(std::size_t)>& work) {
  tbb::parallel_for(std::size_t{0}, count, work);
  throw_if_interrupted();
}

void side_by_side(std::size_t count, const std::function<void(std::size_t)>& work) {
  std::vector<std::future<void>> running(count);
  for (std::size_t index = 0; index < count; ++index)
    running[index] = std::async(std::launch::async, work, index);
  for (std::future<void>& each : running) each.get();
}

void pause_for(std::chrono::milliseconds duration) { std::this_thread::sleep_for(duration); }

int available_cores() {
  cpu_set_t allowed;
  return ::sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

}  // namespace plumbline
