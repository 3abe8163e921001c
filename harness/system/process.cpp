#include "harness/system/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <fstream>
#include <sstream>
#include <thread>
#include <utility>

#include "harness/system/cleanup.hpp"
#include "harness/system/spawn.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

/// More than this on standard error, with no answer in between, is a flood.
constexpr std::uintmax_t most_logged = 32 << 20;

std::vector<char*> c_strings(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (std::string& each : strings) pointers.push_back(each.data());
  pointers.push_back(nullptr);
  return pointers;
}

std::vector<std::string> environment_with(const std::map<std::string, std::string>& changes) {
  std::vector<std::string> entries;
  for (char** each = environ; *each != nullptr; ++each) {
    const std::string entry = *each;
    if (!changes.contains(entry.substr(0, entry.find('=')))) entries.push_back(entry);
  }
  for (const auto& [name, value] : changes) entries.push_back(fmt::format("{}={}", name, value));
  return entries;
}

void close_once(int& descriptor) {
  if (descriptor >= 0) ::close(std::exchange(descriptor, -1));
}

}  // namespace

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_superuser() { return ::geteuid() == 0; }

bool errors_go_to_terminal() { return ::isatty(STDERR_FILENO) != 0; }

std::optional<fs::path> find_program(const std::vector<std::string>& names) {
  const std::string path = environment_variable("PATH");
  for (const std::string& name : names) {
    std::istringstream folders(name.find('/') != std::string::npos ? "." : path);
    for (std::string folder; std::getline(folders, folder, ':');) {
      const fs::path candidate = fs::absolute(fs::path(folder) / name).lexically_normal();
      if (::access(candidate.c_str(), X_OK) == 0 && !fs::is_directory(candidate)) return candidate;
    }
  }
  return std::nullopt;
}

fs::path program_path() { return fs::read_symlink("/proc/self/exe"); }

std::array<int, 2> open_pipe() {
  std::array<int, 2> ends{};
  if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw EngineUnavailable("cannot open a pipe");
  return ends;
}

// Unlike a fork, posix_spawn is safe beside other threads, and leaks no descriptor between two children.
int spawn(std::vector<std::string> command, const std::map<std::string, std::string>& changes_to_environment,
          int input, int output, const fs::path& log) {
  std::vector<std::string> environment = environment_with(changes_to_environment);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_APPEND, 0600);
  posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output >= 0 ? output : STDERR_FILENO, STDOUT_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t restored;
  sigfillset(&restored);
  posix_spawnattr_setsigdefault(&attributes, &restored);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  int id = 0;
  const int error = posix_spawnp(&id, command.at(0).c_str(), &actions, &attributes, c_strings(command).data(),
                                 c_strings(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  close_once(input);
  close_once(output);
  if (error != 0)
    throw EngineUnavailable(
        fmt::format("cannot start {}: {}", command[0], std::generic_category().message(error)));
  return id;
}

Process::Process(const Options& options) : keeps_input_(options.keeps_input), log_(scratch_path("log")) {
  const std::array<int, 2> input = open_pipe();
  const std::array<int, 2> output = options.piped ? open_pipe() : std::array{-1, -1};
  std::tie(input_, output_) = std::pair(input[1], output[0]);
  ::fcntl(input_, F_SETFL, O_NONBLOCK);
  if (!options.piped) close_once(input_);
  try {
    id_ = spawn(options.command, options.environment, input[0], output[1], log_);
  } catch (const EngineUnavailable&) {
    close_once(input_);
    close_once(output_);
    throw;
  }
  watch_group(id_);
}

Process::~Process() {
  close_once(input_);
  close_once(output_);
  // An X server removes its socket on SIGTERM, so it gets a moment for that.
  ::kill(-id_, SIGTERM);
  static_cast<void>(wait(Seconds(0.5)));
  ::kill(-id_, SIGKILL);
  forget_group(id_);
  ::waitpid(id_, nullptr, 0);
  ::unlink(log_.c_str());
}

Process::Ending Process::exchange(std::string_view input, Seconds patience,
                                  const std::function<Heard(std::string_view)>& listen) {
  constexpr int tick_milliseconds = 100;
  std::vector<char> buffer(1 << 16);
  for (auto last_progress = Clock::now(); Clock::now() - last_progress < patience;) {
    throw_if_interrupted();
    if (input.empty() && !keeps_input_) close_once(input_);
    std::array<pollfd, 2> ends{{{output_, POLLIN, 0}, {input.empty() ? -1 : input_, POLLOUT, 0}}};
    // A child of the child can hold the output open after it has gone.
    const bool had_ended = wait().has_value();
    if (has_flooded_) return Ending::closed;
    if (::poll(ends.data(), ends.size(), tick_milliseconds) == 0 && had_ended) return Ending::closed;
    if (ends[1].revents != 0) {
      const ssize_t count = ::write(input_, input.data(), input.size());
      if (count >= 0 || errno != EAGAIN) input.remove_prefix(count >= 0 ? count : input.size());
    }
    if (ends[0].revents == 0) continue;
    const ssize_t count = ::read(output_, buffer.data(), buffer.size());
    if (count <= 0) return Ending::closed;
    const Heard heard = listen({buffer.data(), static_cast<std::size_t>(count)});
    if (heard == Heard::noise) continue;
    last_progress = Clock::now();
    logged_at_progress_ = logged_;
    if (heard == Heard::enough) return Ending::stopped;
  }
  return Ending::silent;
}

void Process::watch_log() {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(log_, error);
  if (error || has_flooded_) return;
  logged_ = discarded_ + size;
  has_flooded_ = logged_ - logged_at_progress_ > most_logged;
  if (has_flooded_) ::kill(-id_, SIGKILL);
  // A log that grows without end would fill the disk, even beside answers.
  if (has_flooded_ || size <= most_logged) return;
  fs::resize_file(log_, 0, error);
  discarded_ = logged_;
}

std::pair<std::string, Process::Ending> Process::read_all(std::string_view input, Seconds patience,
                                                          std::size_t longest) {
  std::string output;
  const Ending ending = exchange(input, patience, [&](std::string_view more) {
    return (output += more).size() > longest ? Heard::enough : Heard::noise;
  });
  return {std::move(output), ending};
}

std::optional<Process::Exit> Process::wait(Seconds patience) {
  const auto start = Clock::now();
  while (true) {
    watch_log();
    if (has_flooded_)
      return Exit{-1,
                  fmt::format("flooded its standard error: over {} MiB with no answer", most_logged >> 20U)};
    // WNOWAIT keeps the id ours until the group has been ended.
    siginfo_t state{};
    ::waitid(P_PID, id_, &state, WEXITED | WNOHANG | WNOWAIT);
    if (state.si_pid != 0 && state.si_code != CLD_EXITED)
      return Exit{-1, fmt::format("was killed by signal {}", state.si_status)};
    if (state.si_pid != 0)
      return Exit{state.si_status, fmt::format("exited with status {}", state.si_status)};
    const Seconds waited = Clock::now() - start;
    if (waited >= patience) return std::nullopt;
    std::this_thread::sleep_for(std::clamp(waited / 10, Seconds(0.0002), Seconds(0.01)));
  }
}

std::string Process::log_tail() const {
  constexpr std::streamoff length = 300;
  std::ifstream file(log_, std::ios::ate);
  file.seekg(std::max<std::streamoff>(0, static_cast<std::streamoff>(file.tellg()) - length));
  // The file may still be growing, faster than it could be read to its end.
  std::string bytes(length, '\0');
  bytes.resize(file.read(bytes.data(), length).gcount());
  std::istringstream words(bytes);
  std::string tail;
  for (std::string word; words >> word;) tail += (tail.empty() ? "" : " ") + word;
  return tail;
}

}  // namespace plumbline
