#include <fmt/format.h>

#include "harness/cli/commands.hpp"
#include "harness/engines/browser.hpp"
#include "harness/engines/libraries.hpp"
#include "harness/run/terminal.hpp"
#include "harness/triage/laboratory.hpp"

namespace plumbline::cli {

int list_engines(const Arguments& arguments) {
  std::vector<Json> rows;
  const NeededProgram x_server{{"Xvfb"}, "xvfb"};
  for (const auto& [name, programs] : {std::pair{"chromium", std::array{chromium_program, chromium_driver}},
                                       {"firefox", {firefox_program, x_server}},
                                       {"webkit", {webkit_driver, x_server}}}) {
    const bool is_installed = find_program(programs[0].names) && find_program(programs[1].names);
    rows.push_back(Json::object(
        {{"name", name},
         {"kind", "browser"},
         {"installed", is_installed},
         {"install", fmt::format("apt-get install {} {}", programs[0].package, programs[1].package)}}));
  }
  const std::vector<Json>& entries = library_entries();
  std::vector<std::optional<std::string>> versions(entries.size());
  for_each_index(entries.size(),
                 [&](std::size_t index) { versions[index] = installed_version(entries[index]); });
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const Json& entry = entries[index];
    Json& row = rows.emplace_back(Json::object({{"name", entry["name"]},
                                                {"kind", entry["kind"]},
                                                {"installed", versions[index].has_value()},
                                                {"install", entry["install"]}}));
    if (versions[index]) row.set("version", *versions[index]);
  }
  for (const Json& row : rows) {
    const std::string state =
        row["installed"].is_true() ? "installed " + row["version"].text() : "needs: " + row["install"].text();
    fmt::print(
        "{}\n",
        arguments.json
            ? row.str()
            : printable(fmt::format("{:<19}{:<10}{}", row["name"].text(), row["kind"].text(), state), 200));
  }
  return nothing_failed;
}

}  // namespace plumbline::cli
