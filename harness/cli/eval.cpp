#include <fmt/format.h>

#include <atomic>

#include "cases/io/answers.hpp"
#include "cases/io/files.hpp"
#include "cases/io/phrases.hpp"
#include "cases/io/queries.hpp"
#include "cases/io/records.hpp"
#include "cases/io/review.hpp"
#include "harness/cli/command_line.hpp"
#include "harness/engines/answer_lines.hpp"
#include "harness/system/pipeline.hpp"

namespace plumbline::cli {
namespace {

constexpr std::size_t most_records = 256;
constexpr std::size_t most_bytes = 1 << 20;

struct Answered {
  std::string lines;
  std::string complaints;
};

void answer_record(const Record& record, const RecordReader& reader, const Arguments& arguments,
                   Answered& out) {
  const std::size_t start = out.lines.size();
  Json id;
  try {
    Json json = record.parse();
    if (is_header(json)) return;
    id = json["id"];
    const Query query = read_query(query_in(std::move(json)));
    id.write(out.lines += "{\"id\":");
    write_oracle_answer(out.lines, query, arguments.settings(), arguments.digits);
  } catch (const std::runtime_error& error) {
    const std::string message = reader.place(record.line) + ": " + error.what();
    if (const std::string visible = visible_id(record); id.is_null() && !visible.empty()) id = visible;
    out.lines.resize(start);
    id.write(out.lines += "{\"id\":");
    write_json_string(out.lines += ",\"error\":", message);
    out.complaints += "plumbline: " + printable(message) + '\n';
  }
  out.lines += "}\n";
}

/// What can be had without waiting, so that a program that asks one query at a time gets its answer.
std::vector<Record> next_records(RecordReader& reader) {
  std::vector<Record> records;
  for (std::size_t bytes = 0;
       records.size() < most_records && bytes < most_bytes && (records.empty() || reader.is_ready());) {
    auto record = reader.next();
    if (!record) break;
    bytes += record->text.size();
    records.push_back(std::move(*record));
  }
  return records;
}

int eval(const Arguments& arguments) {
  RecordReader reader(arguments.paths.empty() ? "-" : arguments.paths.front());
  OutputFile output("-");
  bool complained = false;

  std::atomic<long> fast = 0;
  std::atomic<long> precise = 0;
  const auto work_on = [&](std::vector<Record> records) -> Work {
    if (records.empty()) return {};
    return [&, records = std::move(records)]() -> Delivery {
      Answered answered;
      for (const Record& record : records) {
        const long before = tier_counts().precise;
        answer_record(record, reader, arguments, answered);
        ++(tier_counts().precise == before ? fast : precise);
      }
      return [&, answered = std::move(answered)] {
        output.write(answered.lines);
        std::fputs(answered.complaints.c_str(), stderr);
        complained = complained || !answered.complaints.empty();
      };
    };
  };
  // Threads start only once input comes faster than one of them reads it.
  std::vector<Record> records = next_records(reader);
  for (; !records.empty() && records.size() < most_records; records = next_records(reader))
    work_on(std::move(records))()();
  if (!records.empty()) {
    run_in_order(arguments.threads(), [&] {
      return work_on(records.empty() ? next_records(reader) : std::exchange(records, {}));
    });
  }
  if (arguments.statistics)
    fmt::print(stderr, "{} queries settled on the fast tier, and {} needed MPFR\n", fast.load(),
               precise.load());
  return complained ? bad_input : nothing_failed;
}

}  // namespace

void add_eval(CommandLine& line) {
  CLI::App& evaluating =
      line.command("eval", "Give the right answer to each question, as lines of JSON", eval);
  line.one_input(evaluating, "FILE", "The default is standard input");
  whole(evaluating, "--digits", line.arguments.digits, 1, limits::output_digits,
        "Significant digits; the default is 17");
  evaluating.add_flag("--statistics", line.arguments.statistics,
                      "Say how many questions needed the slower, more precise arithmetic");
  choice(
      evaluating, "--subset", {"2d"}, [&line](Text) { line.plan.standard.settings.only_2d = true; },
      "The same as --reject-3d");
  line.oracle_options(evaluating);
}

}  // namespace plumbline::cli
