#pragma once

#include "harness/system/cleanup.hpp"
#include "harness/system/process.hpp"
#include "oracle/scene/image.hpp"

namespace plumbline {

/// A private Xvfb, for browsers that paint as they would for a user only when they have a screen.
class VirtualDisplay {
 public:
  static constexpr int width = 1400;
  static constexpr int height = 1400;

  /// Throws EngineUnavailable.
  VirtualDisplay();

  /// What a client needs in its environment.
  [[nodiscard]] std::map<std::string, std::string> environment() const;
  /// What is on the screen, from (left, top) to its far corner.
  [[nodiscard]] Image capture(int left, int top) const;

 private:
  ScratchFolder folder_{"display"};
  std::optional<Process> server_;
  std::string name_;
};

}  // namespace plumbline
