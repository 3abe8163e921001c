#include "harness/engines/answer_lines.hpp"

#include <fmt/format.h>

#include <algorithm>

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

void interpret_css(const Query& query, const Meanings& meanings, Reply& reply) {
  const Json& answer = reply.answer;
  if (!answer["css"].is_string() || (query.op != Op::compute && query.op != Op::interpolate)) return;
  if (reply.is_refusal() || reply.is_unsupported()) return;
  // Only the meaning of the text is judged, so another value beside it would pass unseen.
  const auto is_given = [&](const char* member) { return !answer[member].is_null(); };
  if (std::ranges::any_of(std::array{"matrix", "resolved", "points"}, is_given) ||
      answer["valid"] == Json(false)) {
    reply.error =
        R"(an unreadable answer: "css" stands for the whole value, and cannot have another beside it)";
    return;
  }
  Query result = query;
  result.op = Op::compute;
  result.via = Via::any;
  result.value = answer["css"].text();
  reply = meanings.reply_for(query, result);
}

}  // namespace plumbline
