#include "harness/run/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <sstream>

#include "harness/engines/libraries.hpp"
#include "harness/system/pipeline.hpp"
#include "reports/results.hpp"

namespace plumbline {

ResultDirectory::Existing RunPlan::existing() const {
  using Existing = ResultDirectory::Existing;
  return resume ? Existing::resume : overwrite ? Existing::overwrite : Existing::refuse;
}

int RunPlan::threads() const { return (jobs > 0 ? jobs : std::min(available_cores(), 4)) + 1; }

// A batch is large enough to hide a round trip or a program's start, and small enough for a browser to lay
// out quickly. Engines that start a program for each case get small ones, so that results keep coming.
std::size_t RunPlan::batch_size() const { return engine.kind == "renderer" ? 50 : 1000; }

// One Chromium leaves a processor idle while it waits for a frame or for its driver. A second fills those
// gaps, and repays its start after a few batches. A stand-in for a GPU already takes every core, and the
// user's own arguments may name a profile or a port, which two cannot share.
int RunPlan::engine_copies(long cases) const {
  if (jobs > 0) return jobs;
  const bool is_long = cases > 4 * static_cast<long>(batch_size());
  const bool is_plain = !engine.conditions.uses_gpu && engine.conditions.arguments.empty();
  return engine.kind == "chromium" && is_plain && is_long && available_cores() > 1 ? 2 : 1;
}

Json pinned_readings(const Settings& settings) {
  Json list = Json::array();
  for (std::size_t point = 0; point < choice_point_count; ++point) {
    const ChoicePointInfo& info = choice_points()[point];
    if (settings.pinned[point])
      list.push(fmt::format("{}={}", info.name, info.readings[settings.readings[point]]));
  }
  return list;
}

Json describe(const Standard& standard) {
  Json json = Json::object({{"profile", name_of(standard.settings.profile)},
                            {"precision", standard.precision == Precision::f32 ? "f32" : "f64"},
                            {"readings", pinned_readings(standard.settings)},
                            {"reject3d", standard.settings.only_2d}});
  if (standard.printed_digits) json.set("printedDigits", *standard.printed_digits);
  return json;
}

Standard standard_of(const Json& summary) {
  const Json& json = summary["standard"];
  Standard standard{{profile_of(summary), json["reject3d"].is_true()},
                    json["precision"].text() == "f64" ? Precision::f64 : Precision::f32};
  standard.settings.device_scale = Conditions::of(summary).scale;
  for (const Json& reading : json["readings"].items()) standard.settings.pin(reading.text());
  if (json.has("printedDigits")) standard.printed_digits = static_cast<int>(json["printedDigits"].to_long());
  for (const Json& glob : summary["selection"]["without"].items()) standard.without.push_back(glob.text());
  standard.is_without_3d = summary["selection"].has("subset") && !standard.settings.only_2d;
  // What a strict run came to follow is what its failures were held to.
  standard.is_strict = summary["strict"].is_true();
  for (const Json& reading : summary["follows"].items()) {
    if (const std::string name = reading.key() + "=" + reading.text(); standard.is_strict && is_reading(name))
      standard.settings.pin(name);
  }
  return standard;
}

Standard under_nearest_reading(Standard standard, const Json& result) {
  std::istringstream readings(result["reading"].text());
  for (std::string each; std::getline(readings, each, ',');) {
    if (is_reading(each)) standard.settings.pin(each);
  }
  return standard;
}

// A remote address or its capabilities can hold a key, and result directories get published.
Json describe(const EngineOptions& options) {
  Json json = Json::object({{"kind", options.kind}});
  if (!options.command.empty() && options.library.empty())
    json.set("command", Json::array_of(options.command));
  if (options.is_persistent) json.set("persistent", true);
  for (const auto& [key, value] : {std::pair{"binary", options.binary},
                                   {"driver", options.driver},
                                   {"input", options.input},
                                   {"library", options.library},
                                   {"syntax", options.syntax}}) {
    if (!value.empty()) json.set(key, value);
  }
  if (!options.conditions.scripts.empty()) json.set("scripts", Json::array_of(options.conditions.scripts));
  return json;
}

EngineOptions engine_options_of(const Json& summary) {
  const Json& json = summary["launch"];
  EngineOptions options{.kind = json["kind"].text(),
                        .binary = json["binary"].text(),
                        .driver = json["driver"].text(),
                        .input = json["input"].text(),
                        .printed_digits = standard_of(summary).printed_digits,
                        .conditions = Conditions::of(summary),
                        .is_persistent = json["persistent"].is_true(),
                        .syntax = json["syntax"].text()};
  // It becomes a part of a file's name.
  if (!options.input.empty() && options.input != "svg" && options.input != "html" && options.input != "css")
    throw InputError(R"(summary.json: the "input" of "launch" must be svg, html or css)");
  for (const Json& word : json["command"].items()) options.command.push_back(word.text());
  if (const Json* entry = library_named(json["library"].text())) adopt_library(*entry, options);
  return options;
}

std::string shell_quoted(const std::vector<std::string>& words) {
  const auto is_plain = [](unsigned char each) {
    return std::isalnum(each) != 0 ||
           std::string_view("_-./=:,+@").find(static_cast<char>(each)) != std::string_view::npos;
  };
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) {
      line += word;
      continue;
    }
    line += '\'';
    for (const char character : word) line += character == '\'' ? R"('\'')" : std::string(1, character);
    line += '\'';
  }
  return line;
}

}  // namespace plumbline
