#include "harness/system/memory_watch.hpp"

#include <unistd.h>

#include <condition_variable>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <mutex>

namespace plumbline {
namespace {

long largest_resident_bytes(int group) {
  long most_pages = 0;
  std::error_code ignored;
  for (std::filesystem::directory_iterator entry("/proc", ignored), end; entry != end;
       entry.increment(ignored)) {
    const auto id = static_cast<int>(std::strtol(entry->path().filename().c_str(), nullptr, 10));
    if (id <= 0 || ::getpgid(id) != group) continue;
    long mapped = 0;
    long resident = 0;
    std::ifstream(entry->path() / "statm") >> mapped >> resident;
    most_pages = std::max(most_pages, resident);
  }
  return most_pages * ::sysconf(_SC_PAGESIZE);
}

}  // namespace

MemoryWatch::MemoryWatch(int group, long most_gibibytes)
    : most_gibibytes(most_gibibytes), watcher_([this, group](const std::stop_token& stop) {
        std::mutex mutex;
        std::unique_lock lock(mutex);
        std::condition_variable_any never;
        while (!never.wait_for(lock, stop, std::chrono::milliseconds(250),
                               [&] { return stop.stop_requested(); })) {
          if (largest_resident_bytes(group) <= this->most_gibibytes * (1L << 30)) continue;
          has_ended_group_ = true;
          ::kill(-group, SIGKILL);
          return;
        }
      }) {}

}  // namespace plumbline
