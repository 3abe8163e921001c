#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/io/answers.hpp"
#include "cases/io/phrases.hpp"
#include "cases/io/review.hpp"
#include "harness/cli/command_line.hpp"
#include "harness/judge/diagnosis.hpp"
#include "harness/system/cleanup.hpp"
#include "oracle/query/oracle.hpp"
#include "reports/words/wording.hpp"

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
  const Reply reply = engines.ask(pointers_to({&subject, 1}), EnginePool::Purpose::repetition).front();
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

void explain_scene(const Case& subject, const Settings& settings) {
  const Drawing drawing = draw(subject.query, settings, settings.readings);
  for (const std::string_view rule : drawing.rules) print_remark({rule});
  if (!drawing.undefined.empty()) return fmt::print("\nResult: undefined: {}\n", drawing.undefined);
  fmt::print("\nResult, for each box in tree order; plumbline render draws it:\n");
  for (const BoxProbe& box : drawing.boxes) {
    std::vector<double> entries;
    for (const Decimal& entry : box.matrix.values) entries.push_back(entry.to_double());
    fmt::print("{}: {}, matrix3d({:.6g})\n",
               box.name.empty() ? fmt::format("box {}", &box - drawing.boxes.data()) : printable(box.name),
               box.is_visible ? "visible" : "hidden", fmt::join(entries, ", "));
  }
}

void explain_value(const Case& subject, const Settings& settings) {
  const Derivation derivation = plumbline::explain(subject.query, settings);
  for (const Remark& remark : derivation.remarks) print_remark(remark);
  for (const Answer& answer : derivation.answers) {
    const bool is_own = &answer == derivation.answers.data();
    fmt::print("{}: {}\n", is_own ? "\nResult" : "Also permitted, by " + answer.reading,
               answer_in_words(to_json(answer)));
  }
  if (derivation.answers.front().assumed)
    fmt::print("A comparison was still open at the highest precision, and counted as equality.\n");
}

int explain(const Arguments& arguments) {
  const Json query = query_in(arguments.query);
  const auto name = CaseName::of(id_of(query));
  const Case subject = Case::of(query, name ? name->rule : nullptr);
  if (name) fmt::print("{}\n\n", query_in_words(query));
  (subject.query.scene ? explain_scene : explain_value)(subject, arguments.settings());
  catch_interruptions();
  for (const std::string& browser : arguments.browsers) ask_browser(browser, subject, arguments);
  return nothing_failed;
}

}  // namespace

void add_explain(CommandLine& line) {
  CLI::App& explaining =
      line.command("explain", "Show each step from a value or an animation to its matrix", explain);
  text(explaining, "VALUE", line.subject, "A CSS value, a whole query as JSON, or a case's id", "")
      ->required();
  line.query_option(explaining, "--to", "to", "Interpolate from VALUE to this", "VALUE");
  line.query_option(explaining, "--at", "progress", "At this progress; the default is 0.5", "P");
  line.query_option(explaining, "--property", "property", "The default is transform", "NAME");
  line.query_option(explaining, "--font-size", "fontSize", "The default is 16", "PX");
  on_text(
      explaining, "--box", [&line](Text value) { line.read_box(value); }, "The default is 100x100", "WxH");
  repeated(explaining, "--on", line.arguments.browsers, "Also show what these browsers answer", "BROWSER,...")
      ->delimiter(',');
  line.precision_option(explaining);
  line.oracle_options(explaining);
}

}  // namespace plumbline::cli
