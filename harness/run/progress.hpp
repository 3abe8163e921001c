#pragma once

#include <chrono>
#include <string>

#include <boost/core/noncopyable.hpp>

#include "cases/io/phrases.hpp"

namespace plumbline {

/// On standard error: a bar on a terminal, and otherwise a line every so often.
class ProgressLine : boost::noncopyable {
 public:
  ProgressLine();
  ~ProgressLine();

  /// `share` is how much is done, from 0 to 1.
  void show(double share, const std::string& line);
  /// Prints a line that stays.
  void say(const std::string& line) const;

 private:
  bool on_terminal_;
  std::chrono::steady_clock::time_point last_line_ = std::chrono::steady_clock::now();
};

/// The progress through a known number of cases.
class Progress {
 public:
  explicit Progress(long total, long done = 0);

  void advance(long cases, long failures = 0);

 private:
  long total_;
  long done_;
  long failures_ = 0;
  ProgressLine line_;
};

/// Prints to standard error.
void warn(std::string_view message);

}  // namespace plumbline
