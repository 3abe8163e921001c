#include <fmt/format.h>
#include <unistd.h>

#include "harness/engines/snap.hpp"
#include "harness/engines/webdriver.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {
namespace {

class ChromiumSession final : public WebDriverSession {
 public:
  explicit ChromiumSession(const EngineOptions& options) : WebDriverSession(options) {
    const auto binary = require_program(
        options.binary, {"chromium", "chromium-browser", "google-chrome", "google-chrome-stable"},
        "chromium");
    const auto driver =
        require_program(options.driver, {"chromedriver", "chromium.chromedriver"}, "chromium-driver");
    const std::filesystem::path drivers_snap = snap_folder_of(driver);
    const std::filesystem::path snap = drivers_snap.empty() ? snap_folder_of(binary) : drivers_snap;
    const std::filesystem::path& folder = folder_.emplace("c", snap).path;
    Json flags = Json::array_of(std::array{
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync", "--force-color-profile=srgb", "--hide-scrollbars",
        "--disable-dev-shm-usage", "--disable-crash-reporter", "--force-device-scale-factor=1"});
    flags.push("--user-data-dir=" + (folder / "profile").string());
    // Chromium will not start as root with its sandbox on.
    if (::geteuid() == 0) flags.push("--no-sandbox");

    const int port = free_port();
    const std::string url = fmt::format("http://127.0.0.1:{}", port);
    driver_.emplace(
        Process::Options{{driver, fmt::format("--port={}", port)}, confined_to(folder, {}, !snap.empty())});
    await_driver(*driver_, "chromedriver", url);
    Json wanted = Json::object({{"args", flags}});
    // A driver inside a snap starts the browser beside it, and cannot run the snap's own launcher.
    if (drivers_snap.empty() || !options.binary.empty()) wanted.set("binary", binary.string());
    open(url, Json::object({{"goog:chromeOptions", wanted}}));
    capabilities.set("browserName", "chromium");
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
