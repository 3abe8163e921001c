#include "harness/shrink/command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/answers.hpp"
#include "harness/run/plan.hpp"

namespace plumbline {

std::string command_for(const Json& summary, const std::vector<std::string>& selection, LocalPaths paths) {
  const Json& launch = summary["launch"];
  const Json& standard = summary["standard"];
  const std::string& kind = launch["kind"].text();
  if (kind.empty() || kind == "webdriver" || kind == "answers") return {};
  const bool is_library = launch.has("library");
  std::vector<std::string> words{"plumbline", "run", is_library ? launch["library"].text() : kind};
  words.insert(words.end(), selection.begin(), selection.end());
  words.insert(words.end(), {"-o", "repeated", "--overwrite"});
  const auto add_unless = [&](const char* option, const std::string& value, std::string_view usual) {
    if (value != usual) words.insert(words.end(), {option, value});
  };
  const auto local = [&](const std::string& word) {
    const bool is_hidden =
        paths == LocalPaths::hidden && word.starts_with('/') && word.find(' ') == std::string::npos;
    return is_hidden ? std::filesystem::path(word).filename().string() : word;
  };
  // A library may have another precision than f32 by default.
  add_unless("--precision", standard["precision"].text(), is_library ? "" : "f32");
  add_unless("--profile", standard["profile"].text(), "current");
  add_unless("--printed-digits", standard["printedDigits"].text(), "");
  add_unless("--input", launch["input"].text(), "");
  add_unless("--syntax", launch["syntax"].text(), "");
  if (launch.has("command") && launch["persistent"].is_true()) words.emplace_back("--persistent");
  const Json readings = pinned_readings(standard_of(summary).settings);
  for (const Json& reading : readings.items()) add_unless("--reading", reading.text(), "");
  if (standard["reject3d"].is_true()) words.emplace_back("--reject-3d");
  if (summary["strict"].is_true()) words.emplace_back("--strict");
  std::ranges::move(Conditions::of(summary).as_options(), std::back_inserter(words));
  for (const Json& script : launch["scripts"].items()) add_unless("--script", local(script.text()), "");
  if (launch.has("command")) words.emplace_back("--");
  for (const Json& word : launch["command"].items()) words.push_back(local(word.text()));
  return shell_quoted(words);
}

std::string command_for_query(const Json& summary, const Json& query, LocalPaths paths) {
  const std::string command = command_for(summary, {"--cases", "-", "--no-shrink"}, paths);
  return command.empty() ? ""
                         : fmt::format("printf '%s\\n' {} |\n  {}", shell_quoted({query.str()}), command);
}

std::string command_for_whole_run(const Json& summary) {
  const Json& selection = summary["selection"];
  if (!selection.has("suite")) return {};
  std::vector<std::string> words;
  for (const std::string name : {"suite", "seed", "count", "subset", "rule", "op", "id", "without"}) {
    const Json& values = selection[name];
    for (const Json& value :
         values.is_array() || values.is_null() ? std::span(values.items()) : std::span(&values, 1))
      words.insert(words.end(), {"--" + name, value.text()});
  }
  if (const Json& shard = summary["shard"]; !shard.is_null())
    words.insert(words.end(), {"--shard", shard.at(0).text() + "/" + shard.at(1).text()});
  return command_for(summary, words);
}

}  // namespace plumbline
