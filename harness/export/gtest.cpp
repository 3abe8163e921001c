#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <cmath>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"
#include "harness/engines/engine.hpp"
#include "harness/export/expected_file.hpp"
#include "harness/judge/evidence.hpp"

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

/// Holds the cases whose rule a matrix shows, and whose question a `Case` of the header can put.
class GtestFormat final : public ExpectedFormat {
 public:
  using ExpectedFormat::ExpectedFormat;

  [[nodiscard]] std::string opening() const override {
    return fmt::format("// Written by Plumbline: suite version {}, profile {}, seed {}.\n{}", suite_version,
                       name_of(options().settings.profile), options().selection.seed,
                       skeleton().substr(0, skeleton().find(marker)));
  }

  [[nodiscard]] std::string closing() const override {
    return std::string(skeleton().substr(skeleton().find(marker) + marker.size()));
  }

  [[nodiscard]] Exported write(const Case& subject) const override {
    if (subject.query.scene || !is_told_by_its_lists(subject.query)) return {};
    const Expectation expected = expectation(subject.query, options().settings);
    if (!expected.no_evidence.f64.empty() || expected.accept.front().find("matrix") == nullptr ||
        !members_for_rule(subject, expected).empty())
      return {};
    std::string accept;
    write_accept(accept, expected);
    const Json entries = Json::parse(accept);
    std::string results;
    for (const Json& entry : entries.items()) {
      if (!entry.has("tolerance") || !entry.has("matrix")) continue;
      results +=
          fmt::format("{} {} {} {}{}{}", entry["reading"].text(), entry.has("farSide") ? "far" : "near",
                      entry.has("only") ? entry["only"].text() : "both", words_of(entry["matrix"]),
                      first_sixteen(entry["tolerance"]["f32"]), first_sixteen(entry["tolerance"]["f64"]));
    }
    const Json json = subject.resolved(options().settings);
    const Query& query = subject.query;
    std::vector<std::string> members;
    for (const std::string& text : {subject.id, json["op"].text(), std::string(name_of(query.property)),
                                    query.value, json["from"].text(), json["to"].text(), json.str()}) {
      members.push_back(string_literal(text));
    }
    for (const char* list : {"functions", "fromFunctions", "toFunctions"})
      members.push_back(functions_literal(json[list]));
    const double progress = query.animation.progress.to_double();
    if (!std::isfinite(progress)) return {};
    return {fmt::format("    {{{}, {}, {}, {}}},\n", fmt::join(members, ", "), progress,
                        expected.no_evidence.f32.empty(), string_literal(results))};
  }

 private:
  static constexpr std::string_view marker = "@CASES@\n";
  static std::string_view skeleton() { return harness_file("export/cases.hpp.in"); }
  static std::string first_sixteen(const Json& numbers) {
    return words_of(Json::array_of(std::span(numbers.items()).first(16)));
  }
};

}  // namespace

std::unique_ptr<ExpectedFormat> make_gtest_format(ExpectedFormat::Options options) {
  return std::make_unique<GtestFormat>(std::move(options));
}

}  // namespace plumbline
