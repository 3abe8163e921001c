#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <cmath>
#include <iomanip>
#include <mutex>
#include <set>
#include <sstream>

#include "cases/io/queries.hpp"
#include "harness/engines/engine.hpp"
#include "oracle/judge/observed.hpp"
#include "reports/export/expected_file.hpp"
#include "reports/export/unit_case.hpp"
#include "reports/words/embedded.hpp"

namespace plumbline {
namespace {

/// Octal escapes have a fixed length, and leave no way to end the string or to form a trigraph.
std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    const bool is_plain = byte >= ' ' && byte < 0x7F && character != '\\' && character != '?';
    literal += character == '"' ? "\\\""
               : is_plain       ? std::string(1, character)
                                : fmt::format("\\{:03o}", byte);
  }
  return literal + '"';
}

/// Numbers go in as text and are read when a test runs, which keeps 50,000 cases quick to compile.
std::string words_of(const Json& numbers) {
  std::string words;
  for (const Json& number : numbers.items()) words += number.text() + ' ';
  return words;
}

std::string functions_literal(const Json& functions) {
  std::string words;
  for (const Json& function : functions.items())
    words +=
        fmt::format("{} {} {}", function["name"].text(), function["args"].size(), words_of(function["args"]));
  return string_literal(words);
}

std::string quoted_text(const Json& text) {
  std::ostringstream out;
  out << std::quoted(text.text());
  return out.str();
}

/// Each list of numbers is its name, its length, and each number with its two tolerances.
std::string numbers_in_words(const Json& entry) {
  std::vector<std::string> lists;
  std::size_t place = 0;
  for (const std::string_view name :
       {"matrix", "point", "translate", "scale", "skew", "perspective", "quaternion", "numbers", "slack"}) {
    if (!entry.has(name)) continue;
    std::string& list = lists.emplace_back(fmt::format("{} {}", name, entry[name].size()));
    for (const Json& number : entry[name].items()) {
      const auto tolerance = [&](const char* precision) {
        const Json& given = entry["tolerance"][precision].at(place);
        return given.is_null() ? "0" : given.text();
      };
      list += fmt::format(" {} {} {}", number.text(), tolerance("f32"), tolerance("f64"));
      ++place;
    }
  }
  return fmt::format("{} {}", lists.size(), fmt::join(lists, " "));
}

/// This is what read_results() in the header reads. Each list has its length in front.
std::string results_literal(const Json& accept) {
  std::string words;
  for (const Json& entry : accept.items()) {
    const Json& text = entry[entry.has("serialized") ? "serialized" : "resolved"];
    words += fmt::format(
        "{} {} {} {} {} {:d} {:d} {} ", entry["reading"].text(), entry.has("farSide") ? "far" : "near",
        entry.has("only") ? entry["only"].text() : "both", quoted_text(entry["throws"]),
        quoted_text(entry["form"]), entry["isBlurred"]["f32"].is_true(), entry["isBlurred"]["f64"].is_true(),
        text.is_null() ? "0" : "1 " + quoted_text(text));
    for (const std::string_view flag : flag_members)
      words += !entry.has(flag) ? "2 " : entry[flag].is_true() ? "1 " : "0 ";
    words += fmt::format("{} {} {}", 1 + entry["needsOneOf"].size(), entry["shownBy"].size(),
                         words_of(entry["shownBy"]));
    for (const Json& names : entry["needsOneOf"].items())
      words += fmt::format("{} {}", names.size(), words_of(names));
    words += numbers_in_words(entry) + '\n';
  }
  return string_literal(words);
}

std::string mistakes_literal(const Json& mistakes) {
  std::string lines;
  for (const Json& each : mistakes.items()) lines += words_of(each["matrix"]) + each["cause"].text() + '\n';
  return string_literal(lines);
}

/// A loop that reads only a case's lists and progress, and answers with a matrix, is right for these.
bool is_plain(const Query& query, const Json& unit) {
  const Animation& animation = query.animation;
  const Json& own = unit["accept"].at(0);
  const bool has_both_ends = animation.from.value && animation.to.value && !animation.uses_composition() &&
                             !involves_svg(query.via) && query.via != Via::transition;
  return own.has("matrix") && own.has("tolerance") && unit["needs"].size() == 0 &&
         is_told_by_its_lists(query) && (query.op != Op::interpolate || has_both_ends);
}

/// Returns an empty text for a case that the header cannot hold.
std::string row_of(const Case& subject, const Json& unit) {
  const Query& query = subject.query;
  const Animation& animation = query.animation;
  const Json& json = unit["query"];
  if (unit.is_null() ||
      !std::isfinite(animation.progress.to_double() + query.box[0].to_double() + query.box[1].to_double()))
    return {};
  const auto literals = [](std::initializer_list<std::string_view> texts) {
    std::string list;
    for (const std::string_view text : texts) list += string_literal(text) + ", ";
    return list;
  };
  // The individual properties and SVG's attribute have their functions in another member.
  const auto functions = [&](const char* list, const char* value) {
    return functions_literal(json.has(list)               ? json[list]
                             : has_matrix(query.property) ? json["numeric"][value]
                                                          : Json()) +
           ", ";
  };
  return fmt::format(
      "    {{{}{}{}{}{}, {}, {}, {}{}{}, {}, {{{}, {}}}}},\n",
      literals({subject.id, json["op"].text(), name_of(query.property), query.value, json["from"].text(),
                json["to"].text(), json.str()}),
      functions("functions", "value"), functions("fromFunctions", "from"), functions("toFunctions", "to"),
      animation.progress.to_double(), !unit["skip"].has("f32"), results_literal(unit["accept"]),
      literals({unit["rule"].text(), json["via"].text(),
                composite_names[static_cast<std::size_t>(animation.from.composite)],
                composite_names[static_cast<std::size_t>(animation.to.composite)],
                json["underlying"].text()}),
      functions("underlyingFunctions", "underlying"), animation.iteration, mistakes_literal(unit["mistakes"]),
      fmt::format("{:#}", query.box[0].to_double()), fmt::format("{:#}", query.box[1].to_double()));
}

}  // namespace

ExpectedFormat gtest_format(const ExportOptions& options) {
  static constexpr std::string_view marker = "@CASES@\n";
  const std::string_view skeleton = report_file("export/cases.hpp.in");
  // The second table's rows are sorted, so that their order does not depend on the threads.
  const auto others = std::make_shared<std::pair<std::mutex, std::set<std::string>>>();
  const auto write = [&options, others](const Case& subject) -> Exported {
    const Json unit = unit_case(subject, options.settings);
    std::string row = row_of(subject, unit);
    if (row.empty() || is_plain(subject.query, unit)) return {row};
    const std::lock_guard lock(others->first);
    others->second.insert(std::move(row));
    return {};
  };
  return {fmt::format("// {}\n{}", options.provenance(), skeleton.substr(0, skeleton.find(marker))), write,
          [skeleton, others] {
            std::string rest(skeleton.substr(skeleton.find(marker) + marker.size()));
            return rest.replace(rest.find(marker), marker.size(),
                                fmt::format("{}", fmt::join(others->second, "")));
          }};
}

}  // namespace plumbline
