#pragma once

#include <boost/core/noncopyable.hpp>

#include <filesystem>

#include "harness/engines/engine.hpp"
#include "harness/system/memory_watch.hpp"
#include "harness/system/network.hpp"

namespace plumbline {

/// How a browser says that it draws.
struct DrawingPath {
  bool uses_gpu = false;
  std::string renderer;
};

/// One running browser. Each call throws EngineFault if it has crashed or hung.
class Session : boost::noncopyable {
 public:
  explicit Session(const EngineOptions& options) : patience(options.timeout) {}
  virtual ~Session() = default;

  /// As WebDriver reports them.
  Json capabilities;
  /// How long a script or a screenshot may take.
  Seconds patience;
  /// Only a browser that we have started has one.
  std::optional<MemoryWatch> memory_watch;

  virtual void navigate(const std::string& url) = 0;
  virtual void resize_window(int width, int height) = 0;
  /// WebDriver's "Execute Async Script".
  virtual Json execute(const std::string& script, const Json& arguments) = 0;
  virtual Image screenshot() = 0;
  /// Asks the browser, which may leave the page. Nothing if it has no way to say.
  [[nodiscard]] virtual std::optional<DrawingPath> drawing_path() { return std::nullopt; }
  /// Whether a screenshot is what a user would see.
  [[nodiscard]] virtual bool shows_compositor() const { return true; }

 protected:
  void watch_memory_of(const Process& process, const Conditions& conditions);
  /// Runs the body of a function in the page until it returns `{usesGpu, renderer}`.
  [[nodiscard]] DrawingPath read_drawing_path(std::string_view body);
};

/// Each throws EngineUnavailable, or EngineFault.
using Launcher = std::unique_ptr<Session> (*)(const EngineOptions&);
[[nodiscard]] std::unique_ptr<Session> launch_chromium(const EngineOptions& options);
[[nodiscard]] std::unique_ptr<Session> launch_firefox(const EngineOptions& options);
[[nodiscard]] std::unique_ptr<Session> launch_webkit(const EngineOptions& options);
[[nodiscard]] std::unique_ptr<Session> connect_webdriver(const EngineOptions& options);

[[nodiscard]] std::unique_ptr<Engine> make_browser(const EngineOptions& options, Launcher launcher);

/// Throws EngineFault if the probe's function throws.
[[nodiscard]] Json call_probe(Session& session, std::string_view function, const Json& argument);

/// Whether anything that the user asked for could change how a browser draws. Asking it takes about a second.
[[nodiscard]] bool may_change_path(const Conditions& conditions);
/// Throws EngineUnavailable if a browser's calibration shows that it has not taken up the conditions.
void require_conditions(const Json& calibration, const Conditions& conditions);

/// How long a browser may take to start, however short --timeout is.
inline constexpr Seconds launch_patience{90};

/// This is a program that a browser needs: the names that it may have, and its package on Debian.
struct NeededProgram {
  std::vector<std::string> names;
  std::string_view package;
};

inline const NeededProgram chromium_program{
    {"chromium", "chromium-browser", "google-chrome", "google-chrome-stable"}, "chromium"};
inline const NeededProgram chromium_driver{{"chromedriver", "chromium.chromedriver"}, "chromium-driver"};
inline const NeededProgram firefox_program{{"firefox", "firefox-esr"}, "firefox-esr"};
inline const NeededProgram webkit_driver{{"WebKitWebDriver"}, "webkit2gtk-driver"};

/// `chosen` if the user named one, else the first of `names`. Throws EngineUnavailable, naming `package`.
[[nodiscard]] std::filesystem::path require_program(const std::string& chosen, const NeededProgram& usual);
/// Keeps a browser's settings, caches and temporary files inside `folder`. A snap is confined already, and
/// needs the user's real home and runtime folders in order to start.
[[nodiscard]] std::map<std::string, std::string> confined_to(
    const std::filesystem::path& folder, std::map<std::string, std::string> environment = {},
    bool is_snap = false);
/// Calls `attempt` until it stops throwing EngineFault. Throws EngineUnavailable if `process` ends first.
void retry_while_starting(Process& process, std::string_view name, const std::function<void()>& attempt);

/// A snap has a /tmp of its own, so it cannot see our scratch folder. For a program that is a snap, or a
/// script that starts one, this is a folder that it can read and write. For any other program it is empty.
[[nodiscard]] std::filesystem::path snap_folder_of(const std::filesystem::path& program);

}  // namespace plumbline
