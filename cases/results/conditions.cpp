#include "cases/results/conditions.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cases/io/records.hpp"

namespace plumbline {

void Conditions::set_scale(const std::string& text) {
  scale = Json(text).to_double();
  if (!(scale >= 0.5 && scale <= 4))
    throw InputError(fmt::format("--scale takes a number within the limit of 0.5 to 4, not '{:.20}'", text));
  // A case's boxes are multiples of 1/4 px, and layout works in 1/64 of a device pixel.
  if (std::fmod(8 * scale, 1) != 0) {
    throw InputError(
        fmt::format("--scale takes a multiple of 0.125, since at others a browser's layout rounds the "
                    "size of a box; the nearest to {} is {}",
                    scale, std::round(8 * scale) / 8));
  }
}

void Conditions::add_preference(const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  if (equals == 0 || equals == std::string::npos)
    throw InputError(fmt::format("--pref takes NAME=VALUE, not '{:.60}'", assignment));
  const std::string text = assignment.substr(equals + 1);
  const long number = Json(text).to_long();
  const bool is_quoted = text.size() > 1 && text.front() == '"' && text.back() == '"';
  preferences.set(assignment.substr(0, equals), text == "true" || text == "false" ? Json(text == "true")
                                                : std::to_string(number) == text  ? Json(number)
                                                : is_quoted ? Json(text.substr(1, text.size() - 2))
                                                            : Json(text));
}

std::vector<std::string> Conditions::script_sources() const {
  std::vector<std::string> sources;
  sources.reserve(scripts.size());
  for (const std::string& path : scripts) sources.push_back(read_text_file(path));
  return sources;
}

std::vector<std::string> Conditions::as_options() const {
  std::vector<std::string> words;
  if (uses_gpu) words.insert(words.end(), {"--compositing", "gpu"});
  if (scale != 1) words.insert(words.end(), {"--scale", fmt::format("{}", scale)});
  for (const std::string& argument : arguments) words.push_back("--browser-arg=" + argument);
  for (const Json& each : preferences.items())
    words.insert(words.end(), {"--pref", fmt::format(fmt::runtime(each.is_string() ? R"({}="{}")" : "{}={}"),
                                                     each.key(), each.text())});
  return words;
}

}  // namespace plumbline
