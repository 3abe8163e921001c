#pragma once

#include <cmath>

#include "oracle/trace/trace.hpp"

/// These functions describe the screen that the current trace is for.
namespace plumbline {

[[nodiscard]] inline double device_scale() { return Trace::current().settings.device_scale; }

/// `length` is in px.
[[nodiscard]] inline bool is_whole_on_device(double length) {
  return std::fmod(length * device_scale(), 1) == 0;
}

/// Says whether a whole number of px can fall between device pixels.
[[nodiscard]] inline bool has_fractional_scale() { return !is_whole_on_device(1); }

}  // namespace plumbline
