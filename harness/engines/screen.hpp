#pragma once

#include "cases/markup/markup.hpp"
#include "harness/engines/browser.hpp"

namespace plumbline {

/// Draws scenes in a browser, many to a screenshot. Each call throws EngineFault.
class Screen {
 public:
  /// Sizes the window, and checks that a screenshot shows the page with `scale` pixels for each px.
  Screen(Session& session, double scale, MarkupOptions markup);

  /// Fills in the replies of the scenes among `cases`. A fault keeps those that were drawn before it.
  /// The first `suspects` scenes get a page each, and a page that faults adds its scenes to that number, so
  /// that the next fault shows which of them is to blame.
  void draw(std::span<const Case* const> cases, std::vector<Reply>& replies, std::size_t& suspects);

 private:
  struct Tile {
    std::size_t index;
    int x;
    int y;
  };

  /// Calls that function of the probe, and returns the page's own pixels once they show this call's marker;
  /// nothing if they never do.
  std::optional<Image> paint(std::string_view function, const Json& tiles, Json& answers);
  std::string calibrate();

  [[nodiscard]] int on_device(int length) const { return static_cast<int>(length * scale_); }
  /// The first place from there on that is whole both in px and in device pixels.
  [[nodiscard]] int aligned(int place) const;

  Session& session_;
  double scale_;
  MarkupOptions markup_;
  int width_ = 0;
  int height_ = 0;
  int serial_ = 0;
  /// Why screenshots cannot be trusted; empty if they can.
  std::string distrust_;
};

}  // namespace plumbline
