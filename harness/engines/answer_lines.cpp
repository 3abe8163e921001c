#include "harness/engines/answer_lines.hpp"

#include <fmt/format.h>

namespace plumbline {

std::string visible_id(const Record& record) {
  const std::string& text = record.text;
  const std::size_t key = text.find("\"id\"");
  if (!text.starts_with('{') || key == std::string::npos) return {};
  const std::size_t open = text.find_first_not_of(": ", key + 4);
  if (open == std::string::npos || text[open] != '"') return {};
  const std::size_t close = text.find('"', open + 1);
  return close == std::string::npos ? "" : text.substr(open + 1, close - open - 1);
}

void Strays::note(const std::string& kind, std::string_view example) {
  auto& [count, first] = kinds_[kind];
  if (count++ == 0) first = example.substr(0, 200);
}

std::vector<std::string> Strays::describe() const {
  std::vector<std::string> lines;
  for (const auto& [kind, seen] : kinds_)
    lines.push_back(fmt::format("{}: {}, the first being {}", kind, seen.first, seen.second));
  return lines;
}

}  // namespace plumbline
