#include "harness/engines/engine.hpp"

#include <algorithm>

#include <fmt/format.h>
#include "harness/engines/browser.hpp"
#include "harness/routes/route.hpp"

namespace plumbline {

namespace {

std::unique_ptr<Engine> make_unrouted(const EngineOptions& options, const Settings& settings) {
  const std::string& kind = options.kind;
  options.conditions.require_fit(kind);
  if (options.is_persistent && kind != "exec" && kind != "renderer")
    throw InputError("--persistent is for exec and renderer, not for " + kind);
  const bool takes_command = kind == "exec" || kind == "renderer" || kind == "rewriter";
  if (takes_command && options.command.empty())
    throw InputError(kind + " needs a program: " + kind + " ... -- COMMAND ARG...");
  if (!takes_command && !options.command.empty())
    throw InputError(kind + " takes no command, but got '" + options.command[0] + "'");
  if (takes_command && !find_program({options.command[0]})) {
    throw EngineUnavailable("cannot run '" + options.command[0] +
                            "': it is not on PATH, or not an executable file");
  }

  if (kind == "chromium") return make_browser(options, launch_chromium);
  if (kind == "firefox") return make_browser(options, launch_firefox);
  if (kind == "webkit") return make_browser(options, launch_webkit);
  if (kind == "webdriver") return make_browser(options, connect_webdriver);
  if (kind == "page") return make_page(options);
  if (kind == "exec") return make_exec(options, settings);
  if (kind == "answers") return make_answers(options, settings);
  if (kind == "renderer") return make_renderer(options, settings);
  if (kind == "rewriter") return make_rewriter(options, settings);
  throw InputError("unknown engine '" + kind +
                   "'; choose chromium, firefox, webkit, webdriver, page, exec, renderer, rewriter, answers, "
                   "or one that 'plumbline engines' lists");
}

}  // namespace

std::unique_ptr<Engine> make_engine(const EngineOptions& options, const Settings& settings) {
  std::unique_ptr<Engine> engine = make_unrouted(options, settings);
  return options.syntax.empty() ? std::move(engine)
                                : routed(std::move(engine), syntax_route(options.syntax, settings), settings);
}

bool mentions(const std::vector<std::string>& command, std::string_view placeholder) {
  return std::any_of(command.begin(), command.end(),
                     [&](const std::string& word) { return word.find(placeholder) != std::string::npos; });
}

std::vector<std::string> with_paths(std::vector<std::string> command, const std::string& input,
                                    const std::string& output, double scale) {
  const std::string factor = fmt::format("{}", scale);
  for (std::string& word : command) {
    for (const auto& [placeholder, path] : {std::pair<std::string_view, std::string_view>{"{input}", input},
                                            {"{output}", output},
                                            {"{scale}", factor}}) {
      for (std::size_t at = word.find(placeholder); at != std::string::npos;
           at = word.find(placeholder, at + path.size())) {
        word.replace(at, placeholder.size(), path);
      }
    }
  }
  return command;
}

std::string name_of_command(const std::vector<std::string>& command) {
  const std::string program = std::filesystem::path(command.front()).filename();
  const bool is_interpreter =
      program.starts_with("python") || program == "node" || program == "sh" || program == "bash";
  const bool has_script = command.size() > 1 && !command[1].starts_with('-');
  return is_interpreter && has_script ? std::filesystem::path(command[1]).stem().string() : program;
}

}  // namespace plumbline
