#include <fmt/format.h>

#include "cases/io/phrases.hpp"
#include "harness/cli/command_line.hpp"
#include "harness/engines/browser.hpp"
#include "harness/engines/libraries.hpp"
#include "harness/system/pipeline.hpp"

namespace plumbline::cli {
namespace {

int list_engines(const Arguments& arguments) {
  const auto print = [&](std::string_view name, std::string_view kind,
                         const std::optional<std::string>& version, const std::string& install) {
    Json row = Json::object(
        {{"name", name}, {"kind", kind}, {"installed", version.has_value()}, {"install", install}});
    if (version && kind != "browser") row.set("version", *version);
    fmt::print("{}\n", arguments.json
                           ? row.str()
                           : printable(fmt::format("{:<19}{:<10}{}", name, kind,
                                                   version ? "installed " + *version : "needs: " + install),
                                       200));
  };
  const NeededProgram x_server{{"Xvfb"}, "xvfb"};
  for (const auto& [name, programs] : {std::pair{"chromium", std::array{chromium_program, chromium_driver}},
                                       {"firefox", {firefox_program, x_server}},
                                       {"webkit", {webkit_driver, x_server}}}) {
    const bool is_installed = find_program(programs[0].names) && find_program(programs[1].names);
    print(name, "browser", is_installed ? std::optional<std::string>("") : std::nullopt,
          fmt::format("apt-get install {} {}", programs[0].package, programs[1].package));
  }
  const std::vector<Library>& all = libraries();
  std::vector<std::optional<std::string>> versions(all.size());
  for_each_index(all.size(), [&](std::size_t index) { versions[index] = all[index].installed_version(); });
  for (std::size_t index = 0; index < all.size(); ++index)
    print(all[index].library, all[index].kind, versions[index], all[index].install);
  return nothing_failed;
}

}  // namespace

void add_engines(CommandLine& line) {
  line.command("engines", "List the browsers and libraries that can be tested by name", list_engines)
      .add_flag("--json", line.arguments.json, "One JSON object a line");
}

}  // namespace plumbline::cli
