#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <boost/core/noncopyable.hpp>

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

[[nodiscard]] std::filesystem::path program_path();

/// The first of `names` that is an executable file, or is found on PATH.
[[nodiscard]] std::optional<std::filesystem::path> find_program(const std::vector<std::string>& names);

/// A child in a process group of its own. The whole group ends with this object, or with this program.
class Process : boost::noncopyable {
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

  enum class Ending { closed, silent, stopped };
  enum class Heard { progress, noise, enough };

  /// Writes `input` and closes it unless it is kept, while passing the output to `listen`. Gives up after
  /// `patience` without progress.
  Ending exchange(std::string_view input, Seconds patience,
                  const std::function<Heard(std::string_view)>& listen);

  /// Makes one exchange, and returns all of the output. It stops once that is longer than `longest`.
  [[nodiscard]] std::pair<std::string, Ending> read_all(std::string_view input, Seconds patience,
                                                        std::size_t longest);

  struct Exit {
    /// This is -1 if it was killed, as it is for flooding its log.
    int status;
    /// This follows "the program", as "exited with status 1" does.
    std::string in_words;
  };
  /// Returns nothing if it is still running after `patience`.
  [[nodiscard]] std::optional<Exit> wait(Seconds patience = {});
  [[nodiscard]] bool succeeds_within(Seconds patience) {
    return wait(patience).value_or(Exit{-1}).status == 0;
  }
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
