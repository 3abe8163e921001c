#include <fmt/format.h>

#include "harness/cli/command_line.hpp"
#include "oracle/deviations/deviations.hpp"

namespace plumbline::cli {
namespace {

void print_entry(Json json, const Rule& rule, const Authority& authority, bool as_json) {
  json.set("spec", rule.url);
  json.set("section", rule.section);
  if (!rule.section_2012.empty()) json.set("section2012", rule.section_2012);
  json.set("grounds", name_of(authority.grounds));
  if (!authority.issues.empty()) json.set("issues", Json::array_of(issue_links(authority)));
  fmt::print("{}\n", as_json ? json.str()
                             : fmt::format("{:<34}{} ({}; {})", json["id"].text(), json["title"].text(),
                                           rule.section, json["grounds"].text()));
}

int list_rules(const Arguments& arguments) {
  const Profile profile = arguments.settings().profile;
  for (const Deviation& deviation : deviations()) {
    const Rule& rule = *rule_named(deviation.rule);
    if (arguments.lists_deviations && rule.is_in(profile))
      print_entry(Json::object({{"id", deviation.name}, {"title", deviation.cause}, {"rule", rule.id}}), rule,
                  deviation.authority, arguments.json);
  }
  for (const Rule& rule : rules()) {
    if (!arguments.lists_deviations && rule.is_in(profile))
      print_entry(Json::object({{"id", rule.id}, {"title", rule.title}}), rule, rule.authority,
                  arguments.json);
  }
  return nothing_failed;
}

}  // namespace

void add_rules(CommandLine& line) {
  CLI::App& listing = line.command("rules", "List the rules that are tested", list_rules);
  listing.add_flag("--json", line.arguments.json, "One JSON object a line");
  listing.add_flag("--deviations", line.arguments.lists_deviations, "List the known mistakes in their place");
  line.oracle_options(listing);
}

}  // namespace plumbline::cli
