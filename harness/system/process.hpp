#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace plumbline {

using Seconds = std::chrono::duration<double>;

/// The engine cannot be run at all.
class EngineUnavailable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Returns an empty text if the variable is not set.
[[nodiscard]] std::string environment_variable(const char* name);
[[nodiscard]] bool is_superuser();
[[nodiscard]] bool errors_go_to_terminal();

/// Returns the folder that holds this program.
[[nodiscard]] std::filesystem::path program_folder();

/// The first of `names` that is an executable file, or is found on PATH.
[[nodiscard]] std::optional<std::filesystem::path> find_program(const std::vector<std::string>& names);

/// A child in a process group of its own. The whole group ends with this object, or with this program.
class Process {
 public:
  struct Options {
    std::vector<std::string> command;
    std::map<std::string, std::string> environment;
    /// Its standard input and output are pipes to us. Otherwise it reads nothing, and writes to its log.
    bool piped = false;
    /// Its input stays open from one exchange to the next.
    bool keeps_input = false;
  };

  /// Throws EngineUnavailable.
  explicit Process(const Options& options);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  enum class Ending { closed, silent, stopped };
  enum class Heard { progress, noise, enough };

  /// Writes `input` and closes it unless it is kept, while passing the output to `listen`. Gives up after
  /// `patience` without progress.
  Ending exchange(std::string_view input, Seconds patience,
                  const std::function<Heard(std::string_view)>& listen);

  /// Nothing while it runs; then "" for success, or how it failed, which includes flooding its log.
  [[nodiscard]] std::optional<std::string> wait(Seconds patience = {});
  [[nodiscard]] int group() const { return id_; }
  /// The end of what it wrote to its log, on one line.
  [[nodiscard]] std::string log_tail() const;

 private:
  /// Ends the process if it floods its log.
  void watch_log();

  int id_ = 0;
  bool keeps_input_;
  int input_ = -1;
  int output_ = -1;
  std::filesystem::path log_;
  /// Counts of the log's bytes: all so far, those cut from the file, and all at the last answer.
  std::uintmax_t logged_ = 0;
  std::uintmax_t discarded_ = 0;
  std::uintmax_t logged_at_progress_ = 0;
  bool has_flooded_ = false;
};

}  // namespace plumbline
