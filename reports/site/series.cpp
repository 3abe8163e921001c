#include "reports/site/series.hpp"

#include <algorithm>

#include "cases/io/files.hpp"

namespace plumbline {

const ShownFinding* Series::find(std::string_view key) const {
  const auto found =
      std::ranges::find(findings, key, [](const ShownFinding& each) { return each.finding.key; });
  return found == findings.end() ? nullptr : &*found;
}

Json Series::link() const {
  return Json::object(
      {{"name", name}, {"version", latest().summary.version}, {"page", page()}, {"file", file}});
}

const Peers& Field::peers_of(const Series& series) const {
  return *std::ranges::find_if(
      groups, [&](const Peers& each) { return std::ranges::count(each.members, &series) > 0; });
}

Profile Field::profile() const { return std::ranges::min(groups, {}, &Peers::profile).profile; }

std::string rule_page(std::string_view id) { return "report/rules/" + safe_file_name(id) + ".html"; }

std::string finding_page(std::string_view key) { return "report/findings/" + safe_file_name(key) + ".html"; }

}  // namespace plumbline
