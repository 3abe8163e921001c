#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/io/answers.hpp"
#include "harness/cli/commands.hpp"
#include "harness/judge/diagnosis.hpp"
#include "harness/run/examine.hpp"
#include "harness/run/terminal.hpp"
#include "harness/system/cleanup.hpp"
#include "reports/wording.hpp"

namespace plumbline::cli {
namespace {

void print_remark(const Remark& remark) {
  if (const Rule* rule = rule_named(remark.rule)) {
    fmt::print("- {} [{}, {}]\n", rule->title, rule->id, rule->section);
    return;
  }
  std::string value;
  for (const char character : remark.value) value += character == '\n' ? "\n    " : std::string(1, character);
  fmt::print("    {}:{}{}\n", remark.label, value.starts_with('\n') ? "" : " ", value);
}

void ask_browser(const std::string& kind, const Case& subject, const Arguments& arguments) {
  EngineOptions options = arguments.plan.engine;
  options.kind = kind;
  EnginePool engines(options, arguments.settings(), 1);
  const Reply reply = engines.ask(pointers_to({&subject, 1})).front();
  const Judgement judgement = judge(subject, reply, arguments.plan.standard);
  std::string comment = judgement.verdict == Verdict::contested ? judgement.reading : judgement.reason;
  if (!judgement.far_side.empty())
    comment += fmt::format("{}on the far side of a close branch, {}", comment.empty() ? "" : "; ",
                           judgement.far_side);
  if (judgement.verdict == Verdict::fail) {
    const std::vector<std::string> fits = diagnose(subject, reply, arguments.plan.standard, judgement);
    if (!fits.empty()) comment += fmt::format("; as with {}", fmt::join(fits, " or "));
  }
  fmt::print("\n{} {}: {}\n    {}{}{}\n", printable(engines.identity().name),
             printable(engines.identity().version), printable(answer_in_words(reply.answer), 1000),
             name_of(judgement.verdict), comment.empty() ? "" : ": ", printable(comment));
}

}  // namespace

int explain(const Arguments& arguments) {
  const Case subject = Case::of(arguments.query, nullptr, arguments.settings());
  if (subject.query.scene) throw InputError("a scene has no single matrix to explain; use eval or render");
  const Explanation explanation = plumbline::explain(subject.query, arguments.settings());
  for (const Remark& remark : explanation.remarks) print_remark(remark);
  for (const Answer& answer : explanation.answers) {
    const bool is_own = &answer == explanation.answers.data();
    fmt::print("{}: {}\n", is_own ? "\nResult" : "Also permitted, by " + answer.reading,
               answer_in_words(to_json(answer)));
  }
  if (explanation.answers.front().assumed)
    fmt::print("A comparison was still open at the highest precision, and counted as equality.\n");
  catch_interruptions();
  for (const std::string& browser : arguments.browsers) ask_browser(browser, subject, arguments);
  return nothing_failed;
}

}  // namespace plumbline::cli
