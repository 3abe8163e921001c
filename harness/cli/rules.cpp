#include <fmt/format.h>

#include "harness/cli/commands.hpp"

namespace plumbline::cli {

int list_rules(const Arguments& arguments) {
  for (const Rule& rule : rules()) {
    if (arguments.settings().profile == Profile::draft_2012 && rule.section_2012.empty()) continue;
    Json json =
        Json::object({{"id", rule.id}, {"title", rule.title}, {"spec", rule.url}, {"section", rule.section}});
    if (!rule.section_2012.empty()) json.set("section2012", rule.section_2012);
    fmt::print("{}\n",
               arguments.json ? json.str() : fmt::format("{:<34}{} ({})", rule.id, rule.title, rule.section));
  }
  return nothing_failed;
}

}  // namespace plumbline::cli
