#include "reports/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace plumbline {
namespace {

constexpr std::size_t longest_text = 3000;

std::string abridged(std::string text) {
  if (text.size() <= longest_text) return text;
  std::size_t end = longest_text;
  while ((static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  return text.substr(0, end) + "…";
}

}  // namespace

std::string query_in_words(const Json& query) {
  std::vector<std::string> lines;
  for (const Json& member : query.items()) {
    if (member.key() != "id")
      lines.push_back(member.key() + ": " + (member.is_string() ? member.text() : member.str()));
  }
  return abridged(fmt::format("{}", fmt::join(lines, "\n")));
}

std::string answer_in_words(const Json& answer) {
  if (answer.has("undefined")) return "undefined: " + answer["undefined"].text();
  if (answer.has("throws")) return "throws " + abridged(answer["throws"].text());
  if (answer["valid"].text() == "false" && !answer.has("rewritten")) return "invalid";
  for (const char* name : {"rewritten", "serialized", "resolved"}) {
    if (answer.has(name)) return abridged(answer[name].text());
  }
  Json rest = answer;
  rest.erase("reading");
  rest.erase("valid");
  if (answer["matrix"].size() == 16) {
    std::vector<double> entries;
    for (const Json& entry : answer["matrix"].items()) entries.push_back(entry.to_double());
    rest.set("matrix", fmt::format("{:.9g}", fmt::join(entries, ", ")));
  }
  return query_in_words(rest);
}

std::string_view paths_in_words(const Json& paths) {
  if (paths.size() != 1) return paths.size() == 0 ? "" : "It occurs both in software and on the GPU path.";
  return paths.at(0).text() == "gpu" ? "It occurs on the GPU path, and not in software."
                                     : "It occurs in software, and not on the GPU path.";
}

std::string_view grounds_in_words(Grounds grounds) {
  switch (grounds) {
    case Grounds::text: return "This rests on the normative text.";
    case Grounds::erratum:
      return "This rests on an erratum: taken to the letter, the passage breaks the text's own laws.";
    default: return "This rests on web-platform-tests; the text is silent, or says otherwise.";
  }
}

std::string percentage(std::optional<double> share) {
  if (!share) return "not judged";
  return *share == 1 ? "100%" : fmt::format("{:.1f}%", std::floor(*share * 1000) / 10);
}

std::string grouped(long number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

}  // namespace plumbline
