#include <fmt/format.h>

#include <cmath>
#include "harness/engines/webdriver.hpp"
#include "harness/system/display.hpp"

namespace plumbline {
namespace {

class WebKitSession final : public WebDriverSession {
 public:
  explicit WebKitSession(const EngineOptions& options)
      : WebDriverSession(options),
        paints_on_gpu_(options.conditions.uses_gpu),
        display_(options.conditions.scale) {
    const Conditions& conditions = options.conditions;
    if (std::fmod(conditions.scale, 1) != 0)
      throw InputError("webkit takes only a whole --scale, since GTK 3 has no other");
    const auto driver = require_program(options.driver, webkit_driver);
    Json arguments = Json::array_of(conditions.arguments);
    // MiniBrowser has an option for each of WebKit's settings.
    for (const Json& each : conditions.preferences.items())
      arguments.push(fmt::format("--{}={}", each.key(), each.text()));
    Json wanted = Json::object();
    if (!options.binary.empty() || arguments.size() > 0) {
      arguments.push("--automation");
      Json& browser = wanted.set("webkitgtk:browserOptions", Json::object({{"args", arguments}}));
      if (!options.binary.empty()) browser.set("binary", require_program(options.binary, {}).string());
    }
    auto environment = confined_to(folder_.path, display_.environment());
    environment["GDK_SCALE"] = fmt::format("{}", conditions.scale);
    // WebKit always puts its layers together with OpenGL. Left alone, it paints them on whichever is free.
    environment["WEBKIT_SKIA_ENABLE_CPU_RENDERING"] = conditions.uses_gpu ? "0" : "1";
    if (conditions.uses_gpu) environment["WEBKIT_SKIA_CPU_PAINTING_THREADS"] = "0";
    const int port = free_port();
    const std::string url = fmt::format("http://127.0.0.1:{}", port);
    driver_.emplace(Process::Options{{driver, fmt::format("--port={}", port)}, environment});
    watch_memory_of(*driver_, conditions);
    await_driver(*driver_, "WebKitWebDriver", url);
    open(url, wanted);
    capabilities.set("browserName", "webkit");
  }

  std::optional<DrawingPath> drawing_path() override {
    // WebKit says only whether it has OpenGL, which it needs on both paths.
    if (!paints_on_gpu_) return std::nullopt;
    navigate("webkit://gpu");
    return read_drawing_path(R"(
      const row = (name) => RegExp(`^${name}\\s+(.*)`, "m").exec(document.body.innerText)?.[1];
      return row("Policy") && { usesGpu: row("Policy") !== "never" && row("GL_RENDERER") !== undefined, renderer: row("GL_RENDERER") };)");
  }

 private:
  bool paints_on_gpu_;
  ScratchFolder folder_{"webkit"};
  VirtualDisplay display_;
  std::optional<Process> driver_;
};

}  // namespace

std::unique_ptr<Session> launch_webkit(const EngineOptions& options) {
  return std::make_unique<WebKitSession>(options);
}

}  // namespace plumbline
