#pragma once

#include <string>
#include <vector>

#include "cases/io/json.hpp"

namespace plumbline {

/// How a browser is set up, beyond which browser it is (docs/conditions.md).
struct Conditions {
  bool uses_gpu = false;
  /// Device pixels for each px.
  double scale = 1;
  std::vector<std::string> arguments;
  /// By name.
  Json preferences = Json::object();
  /// The files that each page loads before the probe.
  std::vector<std::string> scripts;

  /// Each takes the value of its option. Throws InputError.
  void set_scale(const std::string& text);
  void add_preference(const std::string& assignment);

  [[nodiscard]] std::string_view compositing() const { return uses_gpu ? "gpu" : "software"; }
  /// The content of each script. Throws InputError.
  [[nodiscard]] std::vector<std::string> script_sources() const;
  /// The options that give these conditions, apart from the scripts.
  [[nodiscard]] std::vector<std::string> as_options() const;
};

}  // namespace plumbline
