#pragma once

#include <atomic>
#include <thread>

namespace plumbline {

/// Ends a process group once one of its processes holds too much memory. A browser that is caught in a loop
/// can take a gigabyte a second, and so bring the machine down before its timeout.
class MemoryWatch {
 public:
  MemoryWatch(int group, long most_gibibytes);

  const long most_gibibytes;

  [[nodiscard]] bool has_ended_group() const { return has_ended_group_; }

 private:
  std::atomic<bool> has_ended_group_ = false;
  std::jthread watcher_;
};

}  // namespace plumbline
