#include <fmt/format.h>

#include <algorithm>
#include "cases/documents/cascade.hpp"
#include "cases/features/features.hpp"
#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "cases/markup/markup.hpp"
#include "harness/engines/line_program.hpp"
#include "harness/judge/judge.hpp"
#include "harness/routes/marker.hpp"
#include "harness/routes/route.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/images.hpp"

namespace plumbline {
namespace {

bool is_animated(const SceneNode& node) {
  return !node.animations.empty() || std::ranges::any_of(node.children, is_animated);
}

bool has_invalid_value(const Query& scene) {
  return std::ranges::any_of(plainer_routes(scene), [](const Query& each) {
    return each.op == Op::compute && is_dropped({std::string(name_of(each.property)), each.value});
  });
}

/// A program that turns a document into an image.
class Renderer final : public Engine {
 public:
  Renderer(EngineOptions options, Settings settings)
      : options_(std::move(options)), settings_(std::move(settings)) {
    if (options_.input.empty()) options_.input = "svg";
    if (options_.input == "css") throw InputError("a renderer takes --input svg or --input html");
    if (!options_.is_persistent &&
        (!mentions(options_.command, "{input}") || !mentions(options_.command, "{output}"))) {
      throw InputError("a renderer's command needs {input} and {output} among its arguments");
    }
  }

  Identity start() override {
    if (const std::string fault = fault_in_plain_rectangle(); !fault.empty()) throw EngineUnavailable(fault);
    return {name_of_command(options_.command)};
  }

  Replies ask(std::span<const Case* const> cases) override {
    Replies replies;
    for (const Case* each : cases) {
      Reply reply = refusal_of(each->query);
      if (reply.is_empty()) reply = render(each->query);
      if (reply.is_refusal() && has_invalid_value(each->query))
        reply = Reply::unsupported("invalid values, which it refuses");
      if (!is_drawn_right(each->query, reply) && lacks_more_than_transforms(each->query))
        reply = Reply::unsupported("scenes that it draws wrongly even with their transforms taken out");
      replies.each.push_back(std::move(reply));
    }
    return replies;
  }

  void stop() override { server_.stop(); }
  [[nodiscard]] std::vector<std::string> notes() const override { return server_.notes(); }

 private:
  [[nodiscard]] int on_device(int length) const {
    return static_cast<int>(length * options_.conditions.scale);
  }

  /// One untransformed rectangle shows up a wrong size, offset or colour before any case is blamed for it.
  /// Returns what is wrong, or an empty text.
  [[nodiscard]] std::string fault_in_plain_rectangle() {
    constexpr Pixel color{67, 99, 216};
    const DecimalRect inner{Decimal::of(16), Decimal::of(32), Decimal::of(64), Decimal::of(48)};
    Scene scene{128, 128, {.rect = {{{}, {}, Decimal::of(128), Decimal::of(128)}}}};
    if (options_.input == "svg") {
      scene.root.shapes = {{.shape = {inner}, .color = "#4363d8"}};
    } else {
      scene.root.children = {{.rect = inner, .color = "#4363d8"}};
    }
    const Reply reply = render({.op = Op::scene, .scene = std::make_shared<Scene>(scene)});
    if (!reply.image)
      return "the renderer failed on a plain rectangle: " + reply.error + reply.answer["error"].text();
    const auto is_near = [&](int x, int y, const Pixel& wanted) {
      return std::equal(wanted.begin(), wanted.end(), reply.image->at(on_device(x), on_device(y)).begin(),
                        [](int a, int b) { return std::abs(a - b) <= 2; });
    };
    if (reply.image->width != on_device(scene.width) || reply.image->height != on_device(scene.height) ||
        !is_near(17, 33, color) || !is_near(78, 78, color) || !is_near(14, 30, {255, 255, 255}) ||
        !is_near(82, 82, {255, 255, 255})) {
      return "the renderer's picture of a plain rectangle has the wrong size, place or colour; " +
             (reply.image_caveat.empty()
                  ? fmt::format("it must draw {} for each px, in sRGB",
                                options_.conditions.scale == 1
                                    ? "one pixel"
                                    : "as many pixels as --scale says, which {scale} in its command gives,")
                  : reply.image_caveat);
    }
    return {};
  }

  [[nodiscard]] bool is_drawn_right(const Query& query, const Reply& reply) const {
    return reply.is_unsupported() || !is_bad(judge({.query = query}, reply, {settings_}, false).verdict);
  }

  /// A renderer cannot be asked what it supports, so a scene that goes wrong is drawn once more as its own
  /// control. That shows nothing of a renderer that has begun to draw everything wrongly.
  bool lacks_more_than_transforms(const Query& query) {
    const std::optional<Query> control = without(query, {Feature::Kind::family, "transform"});
    return control && to_json(*control, {}) != to_json(query, {}) &&
           !is_drawn_right(*control, render(*control)) && fault_in_plain_rectangle().empty();
  }

  bool has_animations() {
    if (has_animations_) return *has_animations_;
    const Query halfway{.op = Op::interpolate,
                        .animation = {{"translateX(0px)"}, {"translateX(80px)"}, to_decimal(0.5)}};
    const Query scene = drawn_with_boxes(halfway, settings_).value();
    const Reply reply = render(scene);
    return has_animations_.emplace(reply.image && is_drawn_right(scene, reply));
  }

  [[nodiscard]] Reply refusal_of(const Query& query) {
    const Scene& scene = *query.scene;
    if (viewport_for(query)) return Reply::unsupported("scenes that depend on the size of the viewport");
    if (changes_after_paint(scene.root))
      return Reply::unsupported("a change after paint in a still document");
    if (!scene_script(scene).empty() ||
        (is_animated(scene.root) && (options_.input == "svg" || !has_animations())))
      return Reply::unsupported("animation and scrolling in a still document");
    return {};
  }

  /// Returns why there is no picture, or an empty reply.
  Reply run_on(const std::string& input, const std::string& output, const Scene& scene) {
    const double scale = options_.conditions.scale;
    if (options_.is_persistent) {
      const Json request = Json::object({{"id", std::to_string(++requests_)},
                                         {"input", input},
                                         {"output", output},
                                         {"width", scene.width},
                                         {"height", scene.height},
                                         {"scale", scale}});
      const auto [each, fault, origin] = server_.ask({&request, 1});
      if (each.front().is_empty()) return {.error = fault.empty() ? "the renderer gave no answer" : fault};
      const Reply& reply = each.front();
      return reply.is_refusal() || reply.is_unsupported() || !reply.error.empty() ? reply : Reply{};
    }
    Process process({with_paths(options_.command, input, output, scale)});
    const auto exit = process.wait(Seconds(options_.timeout));
    throw_if_interrupted();
    if (!exit) return {.error = fmt::format("the renderer hung: no picture within {} s", options_.timeout)};
    return {.error = exit->status == 0
                         ? ""
                         : fmt::format("the renderer {}; it said: {}", exit->in_words, process.log_tail())};
  }

  [[nodiscard]] Reply render(const Query& query) {
    const Scene& scene = *query.scene;
    const auto document = options_.input == "svg" ? scene_svg(query) : scene_html(query);
    if (!document)
      return Reply::unsupported(options_.input == "svg" ? "scenes of CSS boxes, which need --input html"
                                                        : "animations that a style sheet cannot hold");
    const ScratchFolder folder("render");
    const std::filesystem::path input = folder.path / ("scene." + options_.input);
    const std::filesystem::path output = folder.path / "scene.png";
    write_file(input, *document);
    if (Reply failure = run_on(input, output, scene); !failure.is_empty()) return failure;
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
  Settings settings_;
  LineProgram server_{options_};
  long requests_ = 0;
  std::optional<bool> has_animations_;
};

}  // namespace

std::unique_ptr<Engine> make_renderer(const EngineOptions& options, const Settings& settings) {
  const auto draw = [settings, has_boxes = options.input == "html"](const Query& query) {
    const bool is_of_svg = query.shape || query.op == Op::svg_transform || involves_svg(query.via);
    return !has_boxes || is_of_svg ? drawn_with_shapes(query) : drawn_with_boxes(query, settings);
  };
  return routed(std::make_unique<Renderer>(options, settings),
                {[](const Case& subject) { return subject.query.scene != nullptr; }, draw,
                 "cases whose rule no picture shows"},
                settings);
}

}  // namespace plumbline
