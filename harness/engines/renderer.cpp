#include <fmt/format.h>

#include <algorithm>
#include "cases/io/files.hpp"
#include "harness/engines/engine.hpp"
#include "harness/engines/markup.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/images.hpp"

namespace plumbline {
namespace {

bool is_animated(const SceneNode& node) {
  return !node.animations.empty() || std::ranges::any_of(node.children, is_animated);
}

/// A program that turns a document into an image.
class Renderer final : public Engine {
 public:
  explicit Renderer(EngineOptions options) : options_(std::move(options)) {
    if (options_.input.empty()) options_.input = "svg";
    if (options_.input == "css") throw InputError("a renderer takes --input svg or --input html");
    if (!mentions(options_.command, "{input}") || !mentions(options_.command, "{output}")) {
      throw InputError("a renderer's command needs {input} and {output} among its arguments");
    }
  }

  Identity start() override {
    // One untransformed rectangle, which shows up a wrong size, offset or colour before any case is blamed
    // for it.
    constexpr Pixel color{67, 99, 216};
    const DecimalRect inner{Decimal::of(16), Decimal::of(32), Decimal::of(64), Decimal::of(48)};
    Scene scene{128, 128, {.rect = {{{}, {}, Decimal::of(128), Decimal::of(128)}}}};
    if (options_.input == "svg") {
      scene.root.shapes = {{.shape = {inner}, .color = "#4363d8"}};
    } else {
      scene.root.children = {{.rect = inner, .color = "#4363d8"}};
    }
    const Reply reply = render({.op = Op::scene, .scene = std::make_shared<Scene>(scene)});
    if (!reply.image) throw EngineUnavailable("the renderer failed on a plain rectangle: " + reply.error);
    const auto is_near = [&](int x, int y, const Pixel& wanted) {
      return std::equal(wanted.begin(), wanted.end(), reply.image->at(on_device(x), on_device(y)).begin(),
                        [](int a, int b) { return std::abs(a - b) <= 2; });
    };
    if (reply.image->width != on_device(scene.width) || reply.image->height != on_device(scene.height) ||
        !is_near(17, 33, color) || !is_near(78, 78, color) || !is_near(14, 30, {255, 255, 255}) ||
        !is_near(82, 82, {255, 255, 255})) {
      throw EngineUnavailable(
          "the renderer's picture of a plain rectangle has the wrong size, place or colour; " +
          (reply.image_caveat.empty()
               ? fmt::format("it must draw {} for each px, in sRGB",
                             options_.conditions.scale == 1
                                 ? "one pixel"
                                 : "as many pixels as --scale says, which {scale} in its command gives,")
               : reply.image_caveat));
    }
    return {name_of_command(options_.command)};
  }

  Replies ask(std::span<const Case* const> cases) override {
    Replies replies;
    for (const Case* each : cases)
      replies.each.push_back(each->query.scene ? render(each->query)
                                               : Reply::unsupported("anything but scenes"));
    return replies;
  }

 private:
  [[nodiscard]] int on_device(int length) const {
    return static_cast<int>(length * options_.conditions.scale);
  }

  [[nodiscard]] Reply render(const Query& query) const {
    const Scene& scene = *query.scene;
    if (viewport_for(query)) return Reply::unsupported("scenes that depend on the size of the viewport");
    if (changes_after_paint(scene.root))
      return Reply::unsupported("a change after paint in a still document");
    if (is_animated(scene.root) || !scene_script(scene).empty())
      return Reply::unsupported("animation and scrolling in a still document");
    const auto document = options_.input == "svg" ? scene_svg(query) : scene_html(query);
    if (!document) return Reply::unsupported("scenes of CSS boxes, which need --input html");
    const ScratchFolder folder("render");
    const std::filesystem::path input = folder.path / ("scene." + options_.input);
    const std::filesystem::path output = folder.path / "scene.png";
    write_file(input, *document);

    Process process({with_paths(options_.command, input, output, options_.conditions.scale)});
    const auto exit = process.wait(Seconds(options_.timeout));
    throw_if_interrupted();
    if (!exit) return {.error = fmt::format("the renderer hung: no picture within {} s", options_.timeout)};
    if (!exit->empty())
      return {.error = fmt::format("the renderer {}; it said: {}", *exit, process.log_tail())};
    try {
      auto [image, caveat] = read_image(output);
      // A page or window may be larger than the scene, which is drawn in its corner.
      if (image.width >= on_device(scene.width) && image.height >= on_device(scene.height))
        image = image.cropped(0, 0, on_device(scene.width), on_device(scene.height));
      return {Json::object(), {}, std::move(image), caveat};
    } catch (const InputError&) {
      return {.error = "the renderer wrote no readable image to {output}"};
    }
  }

  EngineOptions options_;
};

}  // namespace

std::unique_ptr<Engine> make_renderer(const EngineOptions& options) {
  return std::make_unique<Renderer>(options);
}

}  // namespace plumbline
