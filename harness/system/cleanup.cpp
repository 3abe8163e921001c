#include "harness/system/cleanup.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>
#include <boost/core/noncopyable.hpp>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <system_error>

#include "cases/io/files.hpp"

#include "harness/system/embedded.hpp"
#include "harness/system/spawn.hpp"

namespace plumbline {

namespace {

namespace fs = std::filesystem;

std::atomic<int> caught_signal;
std::array<std::atomic<int>, 1024> groups;

extern "C" void on_signal(int signal) {
  // A second one means that the user will not wait; the guardian still tidies up.
  if (caught_signal.exchange(signal) != 0) ::_exit(128 + signal);
  for (const std::atomic<int>& slot : groups) {
    if (const int group = slot; group != 0) ::kill(-group, SIGTERM);
  }
}

fs::path private_folder_in(const fs::path& parent) {
  create_folder(parent);
  std::string pattern = parent / "plumbline-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr)
    throw InputError(pattern + ": " + std::generic_category().message(errno));
  return pattern;
}

/// A shell that outlives us for a moment. Its input closes even if we die of SIGKILL, and it then tidies up.
class Guardian : boost::noncopyable {
 public:
  Guardian() {
    const std::array<int, 2> ends = open_pipe();
    orders_ = ends[1];
    id_ = spawn({"/bin/sh", "-c", std::string(harness_file("system/guardian.sh")), "guardian", folder}, {},
                ends[0], -1, "/dev/null");
  }
  ~Guardian() {
    ::close(orders_);
    ::waitpid(id_, nullptr, 0);
  }

  template <typename Subject>
  void tell(std::string_view verb, const Subject& subject) const {
    const std::string line = fmt::format("{} {}\n", verb, subject);
    [[maybe_unused]] const ssize_t written = ::write(orders_, line.data(), line.size());
  }

  const fs::path folder = private_folder_in(fs::temp_directory_path());

 private:
  int orders_ = -1;
  int id_ = 0;
};

const Guardian& guardian() {
  static const Guardian instance;
  return instance;
}

void replace_group(int from, int to) {
  for (std::atomic<int>& slot : groups) {
    if (int expected = from; slot.compare_exchange_strong(expected, to)) return;
  }
}

}  // namespace

void catch_interruptions() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // Under nohup, a hang-up is meant to be ignored.
    if (std::signal(signal, on_signal) == SIG_IGN && signal == SIGHUP) std::signal(signal, SIG_IGN);
  }
  // These then show as failed writes.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void throw_if_interrupted() {
  if (caught_signal != 0) throw Interrupted(caught_signal);
}

fs::path scratch_path(std::string_view stem) {
  static std::atomic<long> serial;
  return guardian().folder / fmt::format("{}{}", stem, ++serial);
}

ScratchFolder::ScratchFolder(std::string_view stem, const fs::path& parent)
    : path(parent.empty() ? scratch_path(stem) : private_folder_in(parent)) {
  fs::create_directory(path);
  // The guardian's orders are lines, so a path with a line break in it is left to the destructor.
  if (!parent.empty() && path.string().find('\n') == std::string::npos)
    guardian().tell("remove", path.string());
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

FolderLock::FolderLock(const fs::path& folder) {
  create_folder(folder);
  handle_ = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (::flock(handle_, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return;
  ::close(handle_);
  throw InputError(folder.string() + ": another run or report is being written there");
}

FolderLock::~FolderLock() { ::close(handle_); }

void watch_group(int group) {
  replace_group(0, group);
  guardian().tell("watch", group);
}

void forget_group(int group) {
  replace_group(group, 0);
  guardian().tell("forget", group);
}

}  // namespace plumbline
