#include "harness/engines/conditions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cases/io/files.hpp"
#include "cases/io/records.hpp"

namespace plumbline {

bool is_launched_browser(std::string_view kind) {
  return kind == "chromium" || kind == "firefox" || kind == "webkit";
}

bool is_browser(std::string_view kind) {
  return is_launched_browser(kind) || kind == "webdriver" || kind == "page";
}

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

void Conditions::require_fit(const std::string& kind) const {
  const auto refuse_if = [&](bool is_wrong, const char* option, const char* takers) {
    if (is_wrong) throw InputError(fmt::format("{} is for {}, not for {}", option, takers, kind));
  };
  const bool is_launched = is_launched_browser(kind);
  for (const auto& [is_given, option] : {std::pair{uses_gpu, "--compositing gpu"},
                                         {!arguments.empty(), "--browser-arg"},
                                         {preferences.size() > 0, "--pref"}})
    refuse_if(is_given && !is_launched, option, "chromium, firefox and webkit");
  refuse_if(!scripts.empty() && !is_browser(kind), "--script", "browsers");
  refuse_if(scale != 1 && !is_browser(kind) && kind != "renderer", "--scale", "browsers and renderers");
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

Json Conditions::describe(const std::string& renderer) const {
  Json json = Json::object({{"compositing", compositing()},
                            {"renderer", renderer},
                            {"scale", scale},
                            {"arguments", Json::array_of(arguments)},
                            {"preferences", preferences}});
  for (const std::filesystem::path path : scripts) {
    json.member("scripts").push(
        Json::object({{"name", path.filename().string()},
                      {"hash", fmt::format("{:016x}", stable_hash(read_text_file(path)))}}));
  }
  return json;
}

Conditions Conditions::of(const Json& summary) {
  const Json& json = summary["conditions"];
  Conditions conditions{json["compositing"].text() == "gpu"};
  if (json.has("scale")) conditions.set_scale(json["scale"].text());
  for (const Json& each : json["arguments"].items()) conditions.arguments.push_back(each.text());
  for (const Json& each : json["preferences"].items()) conditions.preferences.set(each.key(), each);
  for (const Json& each : summary["launch"]["scripts"].items()) conditions.scripts.push_back(each.text());
  return conditions;
}

}  // namespace plumbline
