#include "reports/summary/summaries.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "cases/io/own_files.hpp"
#include "cases/markup/xml.hpp"
#include "cases/results/result_file.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

/// GitLab reads at most 30 MB. Once a file is this large, further cases are summed up by rule.
constexpr std::size_t junit_passes_bytes = 10 << 20;
constexpr std::size_t junit_failures_bytes = 15 << 20;

const std::string incomplete =
    "The run is incomplete: it stopped early, so these are only some of its cases.";

std::string message_of(const Result& result) {
  if (result.verdict == Verdict::contested) return "contested: " + result.reading;
  return result.reason + (!result.reading.empty() ? ", under the nearest reading, " + result.reading : "") +
         (!result.diagnosis.empty() ? " [" + result.diagnosis + "]" : "");
}

class JunitSuite {
 public:
  JunitSuite(XmlElement parent, const fs::path& directory, const std::string& name, const std::string& prefix,
             std::size_t runs)
      : suite_(parent.append("testsuite")),
        directory_(directory),
        prefix_(prefix),
        room_{junit_passes_bytes / runs, junit_failures_bytes / runs} {
    for_each_result(directory, [&](const Result& result) { add_result(result); });
    if (!Summary::of(directory).is_complete)
      add_case("run", "the run is complete", Verdict::error, incomplete, {});
    for (const auto& [key, count] : left_out_) {
      const auto& [rule, verdict] = key;
      add_case(rule, fmt::format("{} more cases: {}", count, name_of(verdict)), verdict,
               "left out to keep this file small; see results.jsonl", {});
    }
    suite_.set("name", name);
    suite_.set("tests", std::to_string(written_.total()));
    suite_.set("failures", std::to_string(written_[Verdict::fail]));
    suite_.set("errors", std::to_string(written_[Verdict::error]));
    suite_.set("skipped", std::to_string(written_[Verdict::skip]));
  }

 private:
  void add_result(const Result& result) {
    const std::string& rule = result.rule();
    const Verdict verdict = result.verdict;
    std::string details;
    if (is_bad(verdict)) details = "\n" + query_in_words(result.query);
    if (!result.expected.is_null())
      details += fmt::format("\nexpected: {}\nactual: {}", answer_in_words(result.expected),
                             answer_in_words(result.actual));
    const std::size_t size =
        120 + 2 * (rule.size() + message_of(result).size()) + result.id.size() + details.size();
    std::size_t& room = room_[is_bad(verdict) ? 1 : 0];
    if (size > room) {
      ++left_out_[{rule, verdict}];
      return;
    }
    room -= size;
    const XmlElement test = add_case(rule, result.id, verdict, message_of(result), details);
    if (result.images) {
      test.append("system-out")
          .append_text("[[ATTACHMENT|" + (directory_ / result.images->difference).string() + "]]");
    }
  }

  XmlElement add_case(const std::string& rule, const std::string& name, Verdict verdict,
                      const std::string& message, const std::string& details) {
    ++written_[verdict];
    const XmlElement test = suite_.append("testcase");
    test.set("classname", prefix_ + rule);
    test.set("name", name);
    test.set("time", "0");
    if (verdict == Verdict::pass) return test;
    // GitLab shows the element's text, and Jenkins its attribute.
    const XmlElement child = test.append(verdict == Verdict::fail    ? "failure"
                                         : verdict == Verdict::error ? "error"
                                         : verdict == Verdict::skip  ? "skipped"
                                                                     : "system-out");
    if (verdict != Verdict::contested) child.set("message", message);
    child.append_text(message + details);
    return test;
  }

  XmlElement suite_;
  const fs::path& directory_;
  const std::string& prefix_;
  std::array<std::size_t, 2> room_;
  Counts written_;
  std::map<std::pair<std::string, Verdict>, long> left_out_;
};

}  // namespace

void write_junit(const std::vector<fs::path>& directories, const fs::path& output) {
  XmlDocument document;
  const XmlElement root = document.append("testsuites");
  for (std::size_t run = 0; run < directories.size(); ++run) {
    const Summary summary = Summary::of(directories[run]);
    // GitLab drops a case whose class and name it has seen.
    const std::string prefix = directories.size() == 1 ? "" : fmt::format("{}-{}.", summary.name, run + 1);
    JunitSuite(root, directories[run], engine_label(summary), prefix, directories.size());
  }
  write_own_file(output,
                 "<?xml version=\"1.0\"?>\n" + document.text(XmlDocument::EmptyElements::closed_in_place));
}

void write_wptreport(const fs::path& directory, const std::string& revision, const fs::path& output) {
  constexpr std::size_t hash_length = 40;
  if (!revision.empty() && (revision.size() != hash_length ||
                            revision.find_first_not_of("0123456789abcdef") != std::string::npos)) {
    throw InputError("--wpt-revision takes a full commit hash");
  }
  const Summary summary = Summary::of(directory);
  std::map<std::string, std::string> subtests;
  for_each_result(directory, [&](const Result& result) {
    const Verdict verdict = result.verdict;
    std::string& list = subtests[result.rule()];
    if (verdict == Verdict::skip) return;
    if (!list.empty()) list += ',';
    Json::object({{"name", result.id},
                  {"status", is_bad(verdict) ? "FAIL" : "PASS"},
                  {"message", verdict == Verdict::pass ? Json() : Json(message_of(result))}})
        .write(list);
  });
  const std::string& version = summary.version;
  // wpt.fyi refuses the product "webkit", and the engine of that name is WebKitGTK.
  const std::string& name = summary.name;
  const Json info = Json::object({{"product", name == "webkit" ? "webkitgtk" : name},
                                  {"browser_version", version.empty() ? "unknown" : version},
                                  {"os", "linux"},
                                  {"revision", revision.empty() ? std::string(hash_length, '0') : revision}});
  std::vector<std::string> tests;
  const auto add_test = [&](const std::string& stem, std::string_view status, const Json& message,
                            const std::string& list) {
    tests.push_back(fmt::format(R"({{"test":{},"status":"{}","message":{},"subtests":[{}]}})",
                                Json("/plumbline/" + stem + ".html").str(), status, message.str(), list));
  };
  if (!summary.is_complete) add_test("incomplete-run", "ERROR", incomplete, "");
  for (const auto& [rule, list] : subtests) add_test(rule, list.empty() ? "SKIP" : "OK", {}, list);
  write_own_file(
      output, fmt::format("{{\"run_info\":{},\"results\":[\n{}]}}\n", info.str(), fmt::join(tests, ",\n")));
}

}  // namespace plumbline
