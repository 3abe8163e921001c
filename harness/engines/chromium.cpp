#include <fmt/format.h>

#include "harness/engines/browser.hpp"
#include "harness/engines/webdriver.hpp"
#include "harness/system/base64.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/images.hpp"

namespace plumbline {
namespace {

class ChromiumSession final : public WebDriverSession {
 public:
  explicit ChromiumSession(const EngineOptions& options) : WebDriverSession(options) {
    const auto binary = require_program(options.binary, chromium_program);
    const auto driver = require_program(options.driver, chromium_driver);
    const std::filesystem::path drivers_snap = snap_folder_of(driver);
    const std::filesystem::path snap = drivers_snap.empty() ? snap_folder_of(binary) : drivers_snap;
    const std::filesystem::path& folder = folder_.emplace("c", snap).path;
    Json flags = Json::array_of(
        std::array{"--headless", "--disable-quic", "--no-first-run", "--disable-background-networking",
                   "--disable-component-update", "--disable-sync", "--force-color-profile=srgb",
                   "--hide-scrollbars", "--disable-dev-shm-usage", "--disable-crash-reporter"});
    // Even with no window to show, Chromium spends a third of its start on the address bar's pages.
    flags.push("--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup");
    const Conditions& conditions = options.conditions;
    flags.push(fmt::format("--force-device-scale-factor={}", conditions.scale));
    if (!conditions.uses_gpu) flags.push("--disable-gpu");
    // The last of these keeps Chromium from going over to software in mid-run.
    for (const char* flag : {"--use-gl=angle", "--use-angle=swiftshader", "--enable-unsafe-swiftshader",
                             "--ignore-gpu-blocklist", "--disable-gpu-process-crash-limit"}) {
      if (conditions.uses_gpu) flags.push(flag);
    }
    flags.push("--user-data-dir=" + (folder / "profile").string());
    // Chromium will not start as root with its sandbox on.
    if (is_superuser()) flags.push("--no-sandbox");
    for (const std::string& argument : conditions.arguments) flags.push(argument);

    const int port = free_port();
    const std::string url = fmt::format("http://127.0.0.1:{}", port);
    driver_.emplace(
        Process::Options{{driver, fmt::format("--port={}", port)}, confined_to(folder, {}, !snap.empty())});
    watch_memory_of(*driver_, conditions);
    await_driver(*driver_, "chromedriver", url);
    Json wanted = Json::object({{"args", flags}, {"prefs", conditions.preferences}});
    // A driver inside a snap starts the browser beside it, and cannot run the snap's own launcher.
    if (drivers_snap.empty() || !options.binary.empty()) wanted.set("binary", binary.string());
    open(url, Json::object({{"goog:chromeOptions", wanted}}));
    capabilities.set("browserName", "chromium");
  }

  // WebDriver's screenshot has the same pixels, but spends most of its time on compressing them.
  Image screenshot() override {
    const Json call = Json::object(
        {{"cmd", "Page.captureScreenshot"}, {"params", Json::object({{"optimizeForSpeed", true}})}});
    return decode_image(from_base64(command("POST", "/goog/cdp/execute", call, patience)["data"].text()));
  }

  std::optional<DrawingPath> drawing_path() override {
    navigate("chrome://gpu");
    return read_drawing_path(R"(
      const text = document.querySelector("info-view")?.shadowRoot?.textContent ?? "";
      const [status, renderer] = [/\* +Compositing: (\w+)/.exec(text), /GL_RENDERER *:(.*?)GL_VERSION/.exec(text)];
      if (status?.[1] === "Software") return { usesGpu: false };
      return status && renderer?.[1] && { usesGpu: true, renderer: renderer[1] };)");
  }

 private:
  std::optional<ScratchFolder> folder_;
  std::optional<Process> driver_;
};

}  // namespace

std::unique_ptr<Session> launch_chromium(const EngineOptions& options) {
  return std::make_unique<ChromiumSession>(options);
}

}  // namespace plumbline
