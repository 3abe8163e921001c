#include <fmt/format.h>

#include <cmath>
#include <utility>
#include "harness/engines/browser.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {

std::filesystem::path require_program(const std::string& chosen, const NeededProgram& usual) {
  const auto& [names, package] = usual;
  if (auto found = find_program(chosen.empty() ? names : std::vector{chosen})) return *found;
  if (!chosen.empty())
    throw EngineUnavailable("'" + chosen + "' is not an executable file, and is not on PATH");
  throw EngineUnavailable(fmt::format("{} is not on PATH; on Debian, install {}", names.front(), package));
}

std::map<std::string, std::string> confined_to(const std::filesystem::path& folder,
                                               std::map<std::string, std::string> environment, bool is_snap) {
  for (const char* name :
       {"HOME", "TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
    if (!is_snap) environment[name] = folder;
  }
  // With no address a browser would start a message bus of its own, which outlives it.
  if (!is_snap) environment["DBUS_SESSION_BUS_ADDRESS"] = "disabled:";
  environment["NO_AT_BRIDGE"] = "1";
  return environment;
}

void Session::watch_memory_of(const Process& process, const Conditions& conditions) {
  // Chromium takes just over 2 GiB for some scenes that it draws rightly, and textures grow with the square
  // of the scale.
  memory_watch.emplace(process.group(), std::lround(std::max(4.0, conditions.scale * conditions.scale)));
}

DrawingPath Session::read_drawing_path(std::string_view body) {
  const Seconds usual = std::exchange(patience, launch_patience);
  const Json path =
      execute(fmt::format("const read = () => {{{}}}; const done = arguments[0]; let tries = 400;"
                          "const attempt = () => read() || --tries === 0 ? done(read()) : "
                          "window.setTimeout(attempt, 50); attempt();",
                          body),
              Json::array());
  patience = usual;
  if (!path.has("usesGpu"))
    throw EngineFault("it does not say how it draws, so --compositing cannot be checked");
  return {path["usesGpu"].is_true(), path["renderer"].text()};
}

void retry_while_starting(Process& process, std::string_view name, const std::function<void()>& attempt) {
  const auto start = std::chrono::steady_clock::now();
  while (true) {
    try {
      return attempt();
    } catch (const EngineFault&) {
      throw_if_interrupted();
      const auto ended = process.wait(Seconds(0.03));
      if (!ended && std::chrono::steady_clock::now() - start < launch_patience) continue;
      throw EngineUnavailable(fmt::format("{} did not start: it {}. {}", name,
                                          ended ? ended->in_words : "never answered", process.log_tail()));
    }
  }
}

}  // namespace plumbline
