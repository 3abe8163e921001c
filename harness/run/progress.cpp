#include "harness/run/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

namespace plumbline {

Progress::Progress(long total, long done)
    : total_(std::max(total, 1L)), done_(done), on_terminal_(::isatty(STDERR_FILENO) != 0) {
  advance(0);
}

Progress::~Progress() {
  if (on_terminal_) std::fputs("\r\x1B[K", stderr);
}

void Progress::advance(long cases, long failures) {
  constexpr long bar_width = 30;
  constexpr std::chrono::seconds line_interval(10);
  done_ += cases;
  failures_ += failures;
  std::string line = fmt::format("{} of {} cases", done_, total_);
  if (failures_ > 0) line += fmt::format(", {} failed", failures_);
  if (on_terminal_) {
    const std::string filled(std::min(bar_width, bar_width * done_ / total_), '#');
    std::fputs(fmt::format("\r[{:-<{}}] {}\x1B[K", filled, bar_width, line).c_str(), stderr);
  } else if (const auto now = std::chrono::steady_clock::now(); now - last_line_ >= line_interval) {
    last_line_ = now;
    std::fputs((line + '\n').c_str(), stderr);
  }
}

}  // namespace plumbline
