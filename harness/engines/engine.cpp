#include "harness/engines/engine.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "harness/routes/route.hpp"

namespace plumbline {

std::unique_ptr<Engine> make_engine(const EngineOptions& options, const Settings& settings) {
  const EngineKind& kind = options.traits();
  if (kind.make == nullptr) {
    std::string names;
    for (const EngineKind& each : engine_kinds()) names.append(each.name).append(", ");
    throw InputError(fmt::format("unknown engine '{}'; choose {}or one that 'plumbline engines' lists",
                                 options.kind, names));
  }
  kind.require_fit(options.conditions);
  if (options.is_persistent && !kind.may_persist)
    throw InputError("--persistent is for exec and renderer, not for " + options.kind);
  if (kind.takes_command && options.command.empty())
    throw InputError(fmt::format("{0} needs a program: {0} ... -- COMMAND ARG...", kind.name));
  if (!kind.takes_command && !options.command.empty())
    throw InputError(fmt::format("{} takes no command, but got '{}'", kind.name, options.command[0]));
  if (kind.takes_command && !find_program({options.command[0]}))
    throw EngineUnavailable("cannot run '" + options.command[0] +
                            "': it is not on PATH, or not an executable file");
  std::unique_ptr<Engine> engine = kind.make(options, settings);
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
