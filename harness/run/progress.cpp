#include "harness/run/progress.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/system/process.hpp"

namespace plumbline {

ProgressLine::ProgressLine() : on_terminal_(errors_go_to_terminal()) {}

ProgressLine::~ProgressLine() {
  if (on_terminal_) std::fputs("\r\x1B[K", stderr);
}

void ProgressLine::show(double share, const std::string& line) {
  constexpr int bar_width = 30;
  constexpr std::chrono::seconds line_interval(10);
  if (on_terminal_) {
    const std::string filled(static_cast<std::size_t>(bar_width * std::clamp(share, 0.0, 1.0)), '#');
    std::fputs(fmt::format("\r[{:-<{}}] {}\x1B[K", filled, bar_width, line).c_str(), stderr);
  } else if (const auto now = std::chrono::steady_clock::now(); now - last_line_ >= line_interval) {
    last_line_ = now;
    say(line);
  }
}

void ProgressLine::say(const std::string& line) const {
  std::fputs(((on_terminal_ ? "\r\x1B[K" : "") + line + '\n').c_str(), stderr);
}

Progress::Progress(long total, long done) : total_(std::max(total, 1L)), done_(done) { advance(0); }

void Progress::advance(long cases, long failures) {
  done_ += cases;
  failures_ += failures;
  std::string line = fmt::format("{} of {} cases", done_, total_);
  if (failures_ > 0) line += fmt::format(", {} failed", failures_);
  line_.show(static_cast<double>(done_) / static_cast<double>(total_), line);
}

void warn(std::string_view message) {
  std::fputs(("plumbline: warning: " + printable(message, 1000) + '\n').c_str(), stderr);
}

}  // namespace plumbline
