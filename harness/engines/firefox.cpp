#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "harness/engines/browser.hpp"
#include "harness/system/display.hpp"

namespace plumbline {
namespace {

std::string preference_file(const Conditions& conditions, int port) {
  Json preferences = Json::object({{"layout.css.devPixelsPerPx", fmt::format("{}", conditions.scale)},
                                   {"gfx.webrender.software", !conditions.uses_gpu}});
  if (conditions.uses_gpu) {
    preferences.set("gfx.webrender.all", true);
    preferences.set("layers.acceleration.force-enabled", true);
  }
  for (const Json& each : conditions.preferences.items()) preferences.set(each.key(), each);
  preferences.set("marionette.port", port);
  std::string text(harness_file("engines/firefox.prefs"));
  for (const Json& each : preferences.items())
    text += fmt::format("user_pref({}, {});\n", Json(each.key()).str(), each.str());
  return text;
}

/// Firefox, through its own Marionette protocol: messages of the form LENGTH:[type, id, …].
class FirefoxSession final : public Session {
 public:
  explicit FirefoxSession(const EngineOptions& options)
      : Session(options), display_(options.conditions.scale) {
    const auto binary = require_program(options.binary, firefox_program);
    const int port = free_port();
    const std::filesystem::path snap = snap_folder_of(binary);
    const std::filesystem::path& folder = folder_.emplace("firefox", snap).path;
    const std::filesystem::path profile = folder / "profile";
    write_file(profile / "user.js", preference_file(options.conditions, port));
    auto environment = confined_to(folder, display_.environment(), !snap.empty());
    // The key to the display must be where a snap can read it, too.
    std::filesystem::copy_file(environment.at("XAUTHORITY"), folder / "authority");
    environment["XAUTHORITY"] = folder / "authority";
    environment.insert({{"MOZ_CRASHREPORTER_DISABLE", "1"}, {"MOZ_ENABLE_WAYLAND", "0"}});
    // Only the browser's own window can say how it draws.
    if (may_change_path(options.conditions)) environment["MOZ_REMOTE_ALLOW_SYSTEM_ACCESS"] = "1";
    std::vector<std::string> words{binary, "--marionette", "--no-remote", "--profile", profile};
    words.insert(words.end(), options.conditions.arguments.begin(), options.conditions.arguments.end());
    browser_.emplace(Process::Options{words, environment});
    watch_memory_of(*browser_, options.conditions);
    retry_while_starting(*browser_, "Firefox", [&] {
      connection_.emplace(port);
      receive(launch_patience);
    });
    capabilities = command("WebDriver:NewSession", Json::object(), launch_patience)["capabilities"];
    const auto milliseconds = static_cast<long>((patience + launch_patience).count() * 1000);
    command("WebDriver:SetTimeouts", Json::object({{"script", milliseconds}}), launch_patience);
  }

  void navigate(const std::string& url) override {
    command("WebDriver:Navigate", Json::object({{"url", url}}), launch_patience);
  }

  void resize_window(int width, int height) override {
    command("WebDriver:SetWindowRect",
            Json::object({{"x", 0}, {"y", 0}, {"width", width}, {"height", height}}), launch_patience);
  }

  Json execute(const std::string& script, const Json& arguments) override {
    Json reply = command("WebDriver:ExecuteAsyncScript",
                         Json::object({{"script", script}, {"args", arguments}}), patience);
    return std::move(reply.member("value"));
  }

  // Marionette's own screenshot repaints the page without the compositor, and so never splits planes.
  Image screenshot() override {
    const Json corner = execute(
        "arguments[0]([window.mozInnerScreenX, window.mozInnerScreenY].map((each) => Math.round(each * "
        "window.devicePixelRatio)));",
        Json::array());
    return display_.capture(static_cast<int>(corner.at(0).to_long()),
                            static_cast<int>(corner.at(1).to_long()));
  }

  std::optional<DrawingPath> drawing_path() override {
    command("Marionette:SetContext", Json::object({{"value", "chrome"}}), launch_patience);
    DrawingPath path = read_drawing_path(R"(
      const renderer = Components.classes["@mozilla.org/gfx/info;1"].getService(Components.interfaces.nsIGfxInfo).adapterDescription;
      return { usesGpu: window.windowUtils.layerManagerType === "WebRender", renderer };)");
    command("Marionette:SetContext", Json::object({{"value", "content"}}), launch_patience);
    return path;
  }

 private:
  Json receive(Seconds longest) {
    while (received_.find(':') == std::string::npos) connection_->receive(received_, longest);
    const std::size_t start = received_.find(':') + 1;
    const std::size_t end = start + std::strtoul(received_.c_str(), nullptr, 10);
    while (received_.size() < end) connection_->receive(received_, longest);
    Json message = Json::parse(std::string_view(received_).substr(start, end - start));
    received_.erase(0, end);
    return message;
  }

  Json command(std::string_view name, const Json& parameters, Seconds longest) {
    const std::string message = fmt::format(R"([0,{},"{}",{}])", ++serial_, name, parameters.str());
    connection_->send(fmt::format("{}:{}", message.size(), message));
    Json reply = receive(longest);
    const Json& error = reply.at(2);
    if (!error.is_null() || reply.size() < 4)
      throw EngineFault(fmt::format("{}: {:.300}", error["error"].text(), error["message"].text()));
    return std::move(reply.item(3));
  }

  std::optional<ScratchFolder> folder_;
  VirtualDisplay display_;
  std::optional<Process> browser_;
  std::optional<Connection> connection_;
  std::string received_;
  long serial_ = 0;
};

}  // namespace

std::unique_ptr<Session> launch_firefox(const EngineOptions& options) {
  return std::make_unique<FirefoxSession>(options);
}

}  // namespace plumbline
