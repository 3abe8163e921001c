#pragma once

#include <chrono>

namespace plumbline {

/// On standard error: a bar on a terminal, and otherwise a line every so often.
class Progress {
 public:
  explicit Progress(long total, long done = 0);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void advance(long cases, long failures = 0);

 private:
  long total_;
  long done_;
  long failures_ = 0;
  bool on_terminal_;
  std::chrono::steady_clock::time_point last_line_ = std::chrono::steady_clock::now();
};

}  // namespace plumbline
