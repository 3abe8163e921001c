#include "harness/system/display.hpp"

#include <fmt/format.h>

#include <random>

#include <algorithm>
#include "cases/io/files.hpp"
#include "harness/system/network.hpp"

namespace plumbline {
namespace {

/// An Xauthority entry for any address and display, so that other users cannot connect.
std::string authority_entry() {
  using namespace std::string_literals;
  std::string entry = "\xFF\xFF\0\0\0\0\0\x12MIT-MAGIC-COOKIE-1\0\x10"s;
  std::random_device entropy;
  for (int byte = 0; byte < 16; ++byte) entry += static_cast<char>(entropy());
  return entry;
}

}  // namespace

VirtualDisplay::VirtualDisplay(double scale) : side_(static_cast<int>(std::max(1400.0, 700 * scale))) {
  if (!find_program({"Xvfb"}))
    throw EngineUnavailable("Xvfb is not on PATH; on Debian and Ubuntu, install xvfb");
  write_file(folder_.path / "authority", authority_entry());
  server_.emplace(Process::Options{
      {"Xvfb", "-displayfd", "1", "-screen", "0", fmt::format("{0}x{0}x24", side_), "-nocursor", "-noreset",
       "-nolisten", "tcp", "-auth", folder_.path / "authority", "-fbdir", folder_.path},
      {},
      true});
  server_->exchange({}, Seconds(30), [&](std::string_view output) {
    name_ += output;
    return name_.ends_with('\n') ? Process::Heard::enough : Process::Heard::noise;
  });
  if (!name_.ends_with('\n')) throw EngineUnavailable("Xvfb did not start: " + server_->log_tail());
  name_ = ":" + name_.substr(0, name_.size() - 1);
}

std::map<std::string, std::string> VirtualDisplay::environment() const {
  return {{"DISPLAY", name_},
          {"XAUTHORITY", folder_.path / "authority"},
          {"GDK_BACKEND", "x11"},
          {"GDK_SCALE", "1"}};
}

Image VirtualDisplay::capture(int left, int top) const {
  // The file is the live screen in XWD format: a header, then rows of blue, green, red and a spare byte.
  std::string dump = read_file(folder_.path / "Xvfb_screen0");
  // The server may be halfway through a frame, and a torn picture would be our fault, not the browser's.
  constexpr int most_readings = 20;
  for (int readings = 1; readings < most_readings; ++readings) {
    std::string again = read_file(folder_.path / "Xvfb_screen0");
    if (again == dump) break;
    dump = std::move(again);
  }

  const std::size_t screen_bytes = std::size_t{4} * side_ * side_;
  if (dump.size() < screen_bytes || left < 0 || top < 0 || left >= side_ || top >= side_) {
    throw EngineFault("the browser's window is not on the screen");
  }
  const std::string_view screen = std::string_view(dump).substr(dump.size() - screen_bytes);
  Image image(side_ - left, side_ - top);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const std::size_t at = 4 * (static_cast<std::size_t>(y + top) * side_ + x + left);
      for (std::size_t channel = 0; channel < 3; ++channel)
        image.at(x, y)[channel] = screen[at + 2 - channel];
    }
  }
  return image;
}

}  // namespace plumbline
