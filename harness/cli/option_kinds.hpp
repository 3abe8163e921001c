#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>

#include "cases/io/json.hpp"

/// Each of these adds an option of one kind to a command.
namespace plumbline::cli {

using Text = const std::string&;

inline CLI::Option* on_text(CLI::App& app, Text name, const std::function<void(Text)>& take, Text help,
                            Text type) {
  return app.add_option_function<std::string>(name, take, help)->type_name(type);
}

inline CLI::Option* text(CLI::App& app, Text name, std::string& target, Text help, Text type) {
  return on_text(
      app, name, [&target](Text value) { target = value; }, help, type);
}

inline CLI::Option* path(CLI::App& app, Text name, std::filesystem::path& target, Text help, Text type) {
  return on_text(
      app, name, [&target](Text value) { target = value; }, help, type);
}

/// An option that may be given several times, with one value each time.
inline CLI::Option* repeated(CLI::App& app, Text name, std::vector<std::string>& target, Text help,
                             Text type) {
  return app.add_option(name, target, help)->type_name(type)->allow_extra_args(false);
}

template <typename Target>
CLI::Option* whole(CLI::App& app, Text name, Target& target, long least, long most, Text help) {
  const auto take = [&target, name, least, most](Text value) {
    const long number = Json(value).to_long();
    if (std::to_string(number) != value || number < least || number > most) {
      throw InputError(fmt::format("{} takes a whole number within the limit of {} to {}, not '{}'", name,
                                   least, most, value));
    }
    target = number;
  };
  return on_text(app, name, take, help, "N");
}

inline CLI::Option* choice(CLI::App& app, Text name, const std::vector<std::string>& names,
                           const std::function<void(Text)>& take, Text help) {
  const std::string list = fmt::format("{}", fmt::join(names, "|"));
  const auto checked = [=](Text value) {
    if (std::find(names.begin(), names.end(), value) == names.end())
      throw InputError(fmt::format("{} takes {}, not '{}'", name, list, value));
    take(value);
  };
  return on_text(app, name, checked, help, list);
}

}  // namespace plumbline::cli
