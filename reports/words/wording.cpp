#include "reports/words/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace plumbline {

std::string query_in_words(const Json& query) {
  std::vector<std::string> lines;
  for (const Json& member : query.items()) {
    if (member.key() != "id")
      lines.push_back(member.key() + ": " + (member.is_string() ? member.text() : member.str()));
  }
  return abridged_text(fmt::format("{}", fmt::join(lines, "\n")));
}

std::string answer_in_words(const Json& answer) {
  if (answer.has("undefined")) return "undefined: " + answer["undefined"].text();
  if (answer.has("throws")) return "throws " + abridged_text(answer["throws"].text());
  if (answer["valid"].text() == "false" && !answer.has("rewritten")) return "invalid";
  for (const char* name : {"rewritten", "serialized", "resolved"}) {
    if (answer.has(name)) return abridged_text(answer[name].text());
  }
  if (answer.has("points")) {
    std::vector<std::string> lines;
    for (const Json& point : answer["points"].items()) {
      std::vector<double> values;
      for (const Json& value : point.items()) values.push_back(value.to_double());
      const auto seen = values.begin() + std::min<long>(std::ssize(values), 3);
      lines.push_back(fmt::format("({:.6g}) goes to ({:.6g})", fmt::join(values.begin(), seen, ", "),
                                  fmt::join(seen, values.end(), ", ")));
    }
    return abridged_text(fmt::format("{}", fmt::join(lines, "\n")));
  }
  Json rest = answer;
  rest.erase("reading");
  rest.erase("valid");
  for (const Json& member : answer.items()) {
    if (!member.at(0).is_number() && !member.at(0).is_string()) continue;
    std::vector<double> entries;
    for (const Json& entry : member.items()) entries.push_back(entry.to_double());
    rest.set(member.key(), fmt::format("{:.9g}", fmt::join(entries, ", ")));
  }
  return query_in_words(rest);
}

std::string_view paths_in_words(const Names& paths) {
  if (paths.size() != 1) return paths.empty() ? "" : "It occurs both in software and on the GPU path.";
  return paths.front() == "gpu" ? "It occurs on the GPU path, and not in software."
                                : "It occurs in software, and not on the GPU path.";
}

std::string_view grounds_in_words(Grounds grounds) {
  if (grounds == Grounds::text) return "The specification says so in a normative sentence.";
  return "The browsers' shared test suite, web-platform-tests, expects this; the specification is silent, or "
         "says otherwise.";
}

std::string percentage(std::optional<double> share) {
  if (!share) return "not judged";
  return *share == 1 ? "100%" : fmt::format("{:.1f}%", std::floor(*share * 1000) / 10);
}

std::string progress_in_words(double progress) {
  return fmt::format("{:.10g}% of the way{}", 100 * progress,
                     progress < 0 || progress > 1 ? ", as an easing that overshoots gives" : "");
}

std::string engine_label(const Summary& summary) {
  return summary.version.empty() ? summary.name : summary.name + " " + summary.version;
}

std::string omissions_in_words(const Summary& summary) {
  Names parts = summary.selection.without;
  if (summary.selection.only_2d) parts.emplace(parts.begin(), "3D");
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace plumbline
