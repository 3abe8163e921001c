#include "harness/engines/screen.hpp"

#include <fmt/format.h>

#include <utility>

#include <atomic>
#include <cmath>
#include "cases/markup/markup.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/pipeline.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

/// Between tiles; the marker sits in the margin of this width at the top left.
constexpr int gap = 8;

std::string hex(const Pixel& color) {
  return fmt::format("#{:02x}{:02x}{:02x}", color[0], color[1], color[2]);
}

Json tile_of(const std::string& markup, int x, int y) {
  return Json::object({{"markup", markup}, {"x", x}, {"y", y}});
}

/// The scene as the probe takes it, but for its place. Throws QueryError, with the reason, if no page can
/// hold it.
Json tile_of(const Case& subject, MarkupOptions options, std::string prefix) {
  options.prefix = std::move(prefix);
  options.has_script = false;
  const Query& query = subject.query;
  const Scene& scene = *query.scene;
  const bool is_framed = needs_own_page(query);
  const auto markup = (is_framed ? scene_html : scene_fragment)(query, options);
  if (!markup) throw QueryError("animations and viewports that a style sheet cannot give a scene");
  Json tile = Json::object(
      {{"markup", *markup}, {"points", subject.json["points"]}, {"needs", other_declarations(scene)}});
  if (!is_framed) return tile;
  const DecimalPair viewport =
      viewport_for(query).value_or(DecimalPair{Decimal::of(scene.width), Decimal::of(scene.height)});
  if (viewport[0].to_double() < scene.width || viewport[1].to_double() < scene.height)
    throw QueryError("a scene larger than its viewport");
  tile.set("size", Json::array_of(std::array{scene.width, scene.height}));
  tile.set("viewport", Json::array_of(std::array{viewport[0].plain(), viewport[1].plain()}));
  return tile;
}

/// The top left pixel of the marker, which may be offset by whatever a screenshot shows round the page.
std::optional<std::pair<int, int>> find_marker(const Image& image, const Pixel& marker, int side) {
  constexpr int farthest = 200;
  for (int y = 0; y < std::min(farthest, image.height - side); ++y) {
    for (int x = 0; x < std::min(farthest, image.width - side); ++x) {
      if (image.at(x, y) == marker && image.at(x + side - 1, y + side - 1) == marker) return std::pair(x, y);
    }
  }
  return std::nullopt;
}

}  // namespace

Screen::Screen(Session& session, double scale, MarkupOptions markup)
    : session_(session), scale_(scale), markup_(std::move(markup)), distrust_(calibrate()) {}

int Screen::aligned(int place) const {
  while (std::fmod(place * scale_, 1) != 0) ++place;
  return place;
}

std::string Screen::calibrate() {
  if (!session_.shows_compositor())
    return "this driver's screenshot of Firefox bypasses the compositor; use the engine 'firefox'";
  // A screenshot's cost follows its pixels, so a denser window is smaller.
  const double divisor = std::clamp(scale_, 1.0, 2.0);
  session_.resize_window(static_cast<int>(1240 / divisor), static_cast<int>(1340 / divisor));
  const Json viewport = call_probe(session_, "measure", {});
  width_ = static_cast<int>(viewport["width"].to_long());
  height_ = static_cast<int>(viewport["height"].to_long());
  // The last px may be only partly on the screen.
  if (aligned(1) != 1) {
    width_ = (width_ - 1) / gap * gap;
    height_ = (height_ - 1) / gap * gap;
  }
  if (viewport["scaleFactor"].to_double() != scale_)
    return fmt::format("the scale factor is {0}, not {1}; --scale {0} tests it so",
                       viewport["scaleFactor"].text(), scale_);

  // A swatch in each far corner shows up scaling, cropping and colour management.
  constexpr std::array<Pixel, 3> colors{{{230, 25, 75}, {60, 180, 75}, {67, 99, 216}}};
  const std::array<std::pair<int, int>, 3> places{
      {{width_ - 2 * gap, gap}, {gap, height_ - 2 * gap}, {width_ - 2 * gap, height_ - 2 * gap}}};
  Json tiles;
  for (std::size_t index = 0; index < colors.size(); ++index) {
    tiles.push(tile_of(
        fmt::format("<div style='width:{0}px;height:{0}px;background:{1}'></div>", gap, hex(colors[index])),
        places[index].first, places[index].second));
  }
  Json answers;
  const auto page = paint("show", tiles, answers);
  if (!page) return "a screenshot does not show the whole page in its true colours";
  for (std::size_t index = 0; index < colors.size(); ++index) {
    const int x = on_device(places[index].first);
    const int y = on_device(places[index].second);
    const int last = on_device(gap) - 1;
    if (page->at(x, y) == colors[index] && page->at(x + last, y + last) == colors[index]) continue;
    return fmt::format("a screenshot shows {} where the page has {}", hex(page->at(x, y)),
                       hex(colors[index]));
  }
  return {};
}

std::optional<Image> Screen::paint(std::string_view function, const Json& tiles, Json& answers) {
  // A screenshot can come before the paint, so each page has a marker of its own colour.
  ++serial_;
  const Pixel marker{static_cast<std::uint8_t>(1 + serial_ % 200), 7,
                     static_cast<std::uint8_t>(1 + serial_ / 200 % 200)};
  answers = call_probe(session_, function,
                       Json::object({{"tiles", tiles}, {"marker", hex(marker)}, {"side", gap}}));
  const int width = on_device(width_);
  const int height = on_device(height_);
  for (std::chrono::milliseconds pause(10); pause < std::chrono::seconds(4); pause = pause * 3 / 2) {
    throw_if_interrupted();
    Image image = session_.screenshot();
    const auto corner = find_marker(image, marker, on_device(gap));
    if (corner && corner->first + width <= image.width && corner->second + height <= image.height) {
      if (image.width == width && image.height == height) return image;
      return image.cropped(corner->first, corner->second, width, height);
    }
    pause_for(pause);
  }
  return std::nullopt;
}

void Screen::draw(std::span<const Case* const> cases, std::vector<Reply>& replies, std::size_t& suspects) {
  std::vector<Tile> placed;
  Json tiles;
  Tile next{0, gap, gap};
  int row_height = 0;
  const auto flush = [&] {
    Json answers;
    suspects = std::max(suspects, placed.size());
    auto page = paint("show", std::exchange(tiles, {}), answers);
    const auto changes = [&](const Tile& tile) {
      return changes_after_paint(cases[tile.index]->query.scene->root);
    };
    if (page && std::ranges::any_of(placed, changes)) page = paint("change", {}, answers);
    if (!page) throw EngineFault("the page was never painted");
    suspects -= placed.size();
    static std::atomic<int> pages_drawn;
    const int page_number = ++pages_drawn;

    for (std::size_t tile = 0; tile < placed.size(); ++tile) {
      const Scene& scene = *cases[placed[tile].index]->query.scene;
      replies[placed[tile].index] = {answers.at(tile),
                                     {},
                                     page->cropped(on_device(placed[tile].x), on_device(placed[tile].y),
                                                   on_device(scene.width), on_device(scene.height))};
      replies[placed[tile].index].page = page_number;
    }
    placed.clear();
  };

  for (; next.index < cases.size(); ++next.index) {
    const Scene* scene = cases[next.index]->query.scene.get();
    if (scene == nullptr) continue;
    Json tile;
    try {
      if (!distrust_.empty()) throw QueryError("screenshots, as " + distrust_);
      if (scene->width + 2 * gap > width_ || scene->height + 2 * gap > height_)
        throw QueryError("a scene larger than the window");
      tile = tile_of(*cases[next.index], markup_, fmt::format("s{}-{}", serial_, next.index));
    } catch (const std::runtime_error& obstacle) {
      replies[next.index] = Reply::unsupported(obstacle.what());
      continue;
    }
    if (next.x + scene->width + gap > width_)
      next = {next.index, gap, aligned(next.y + std::exchange(row_height, 0) + gap)};
    if (next.y + scene->height + gap > height_ || (suspects > 0 && !placed.empty())) {
      flush();
      next = {next.index, gap, gap};
      row_height = 0;
    }
    placed.push_back(next);
    tile.set("x", next.x);
    tile.set("y", next.y);
    tiles.push(std::move(tile));
    next.x = aligned(next.x + scene->width + gap);
    row_height = std::max(row_height, scene->height);
  }
  if (!placed.empty()) flush();
}

}  // namespace plumbline
