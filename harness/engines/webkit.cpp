#include <fmt/format.h>

#include "harness/engines/webdriver.hpp"
#include "harness/system/display.hpp"

namespace plumbline {
namespace {

class WebKitSession final : public WebDriverSession {
 public:
  explicit WebKitSession(const EngineOptions& options) : WebDriverSession(options) {
    const auto driver = require_program(options.driver, {"WebKitWebDriver"}, "webkit2gtk-driver");
    Json wanted = Json::object();
    if (!options.binary.empty()) {
      wanted.set("webkitgtk:browserOptions",
                 Json::object({{"binary", require_program(options.binary, {}, {}).string()},
                               {"args", Json::array_of(std::array{"--automation"})}}));
    }
    const int port = free_port();
    const std::string url = fmt::format("http://127.0.0.1:{}", port);
    driver_.emplace(Process::Options{{driver, fmt::format("--port={}", port)},
                                     confined_to(folder_.path, display_.environment())});
    await_driver(*driver_, "WebKitWebDriver", url);
    open(url, wanted);
    capabilities.set("browserName", "webkit");
  }

 private:
  ScratchFolder folder_{"webkit"};
  VirtualDisplay display_;
  std::optional<Process> driver_;
};

}  // namespace

std::unique_ptr<Session> launch_webkit(const EngineOptions& options) {
  return std::make_unique<WebKitSession>(options);
}

}  // namespace plumbline
