#pragma once

#include "harness/system/cleanup.hpp"
#include "harness/system/process.hpp"
#include "oracle/scene/image.hpp"

namespace plumbline {

/// A private Xvfb, for browsers that paint as they would for a user only when they have a screen.
class VirtualDisplay {
 public:
  /// `scale` is that of the browser, which needs a larger screen beyond 2. Throws EngineUnavailable.
  explicit VirtualDisplay(double scale);

  /// What a client needs in its environment.
  [[nodiscard]] std::map<std::string, std::string> environment() const;
  /// What is on the screen, from (left, top) to its far corner.
  [[nodiscard]] Image capture(int left, int top) const;

 private:
  int side_;
  ScratchFolder folder_{"display"};
  std::optional<Process> server_;
  std::string name_;
};

}  // namespace plumbline
