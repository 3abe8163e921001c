#include "harness/engines/css_answers.hpp"

#include <algorithm>

#include "oracle/judge/printing.hpp"

namespace plumbline {

CssAnswers::CssAnswers(const EngineOptions& options, const Settings& settings)
    : meanings_(settings, options.printed_digits.value_or(usual_css_digits)) {}

void CssAnswers::interpret(const Query& query, Reply& reply) const {
  const Json& answer = reply.answer;
  if (!answer["css"].is_string() || (query.op != Op::compute && query.op != Op::interpolate)) return;
  if (answer.has("error") || answer["unsupported"].is_true()) return;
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
  reply = meanings_.reply_for(query, result);
}

}  // namespace plumbline
