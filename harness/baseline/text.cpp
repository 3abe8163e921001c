#include "harness/baseline/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <iterator>
#include <sstream>
#include <utility>

#include "cases/io/records.hpp"

namespace plumbline {
namespace {

using Words = std::vector<std::string>;

/// The first line, which is ours and is written anew each time.
constexpr std::string_view heading =
    "# Known failures. Each line is KIND NAME, then optionally a bug's URL and a reason.";

class TextReader {
 public:
  Baseline baseline{.format = 1};

  /// Throws InputError with the cause.
  void read(const std::string& line) {
    std::istringstream stream(line);
    Words words{std::istream_iterator<std::string>(stream), {}};
    if (words.empty() || line.starts_with(heading)) return;
    if (words.front().starts_with('#')) {
      comments_ += line.substr(0, line.find_last_not_of(" \t\r") + 1) + '\n';
      return;
    }
    const std::string kind = words.front();
    words.erase(words.begin());
    if (kind == "finding" || kind == "rule" || kind == "unsupported" || kind == "reading")
      return read_entry(kind, with_name(kind, words));
    if (kind == "cases" || kind == "query") return read_cases(kind, with_name(kind, words));
    baseline.comments += std::exchange(comments_, {});
    read_setting(kind, words);
  }

  void finish() { baseline.comments += std::exchange(comments_, {}); }

 private:
  static const Words& with_name(const std::string& kind, const Words& words) {
    if (words.empty()) throw InputError("'" + kind + "' needs something after it");
    return words;
  }

  void read_setting(const std::string& kind, const Words& words) {
    if (kind == "format") {
      baseline.format = Json(with_name(kind, words).front()).to_long();
      if (baseline.format < 1 || baseline.format > baseline_format)
        throw InputError(
            fmt::format("this release reads up to format {}, not {:.20}", baseline_format, words.front()));
    } else if (kind == "suite-version") {
      baseline.suite = Json(with_name(kind, words).front()).to_long();
    } else if (kind == "standard") {
      baseline.standard = fmt::format("{}", fmt::join(words, " "));
    } else if (kind == "incomplete") {
      baseline.is_complete = false;
    } else if (kind == "ran") {
      baseline.ran.add_line(with_name(kind, words));
    } else {
      throw InputError(
          fmt::format("a line starts with finding, rule, unsupported, reading, cases, query, ran, "
                      "suite-version or #, not '{:.40}'",
                      kind));
    }
  }

  void read_entry(const std::string& kind, const Words& words) {
    Baseline::Entry& entry = baseline.entries.emplace_back(
        Baseline::Entry{.kind = kind, .pattern = words.front(), .comments = std::exchange(comments_, {})});
    for (auto word = words.begin() + 1; word != words.end(); ++word) {
      const bool is_link =
          entry.bug.empty() && (word->starts_with("https://") || word->starts_with("http://"));
      (is_link ? entry.bug : entry.reason) += (is_link || entry.reason.empty() ? "" : " ") + *word;
    }
    if (kind == "reading" && !is_reading(entry.pattern.substr(0, entry.pattern.find(','))))
      throw InputError(fmt::format("'{:.60}' is not POINT=NAME for a choice point and one of its readings",
                                   entry.pattern));
  }

  void read_cases(const std::string& kind, const Words& words) {
    if (baseline.entries.empty() || baseline.entries.back().kind == "rule")
      throw InputError("'" + kind + "' must stand under a finding, unsupported or reading line");
    Baseline::Entry& entry = baseline.entries.back();
    entry.comments += std::exchange(comments_, {});
    if (kind == "cases") return entry.cases.add_line(words);
    entry.ids_by_query.emplace(words.front(), id_of_word(words.back()));
  }

  std::string comments_;
};

std::string text_of(const Baseline::Entry& entry) {
  std::string text = entry.comments + entry.kind + " " + entry.pattern;
  for (const std::string& part : {entry.bug, entry.reason}) text += part.empty() ? "" : " " + part;
  text += '\n';
  for (const std::string& line : entry.cases.lines()) text += "  cases " + line + '\n';
  std::set<std::pair<std::string, std::string>> by_id;
  for (const auto& [hash, id] : entry.ids_by_query) by_id.emplace(id, hash);
  for (const auto& [id, hash] : by_id) text += fmt::format("  query {} {}\n", hash, as_word(id));
  return text;
}

}  // namespace

Baseline read_baseline_text(const std::filesystem::path& path) {
  TextReader reader;
  std::string text = boost::replace_all_copy(read_text_file(path), "\r\n", "\n");
  std::ranges::replace(text, '\r', '\n');
  std::istringstream lines(text);
  long number = 0;
  for (std::string line; std::getline(lines, line);) {
    try {
      ++number;
      reader.read(line);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}:{}: {}", path.string(), number, error.what()));
    }
  }
  reader.finish();
  return std::move(reader.baseline);
}

std::string baseline_text(const Baseline& baseline) {
  std::string text = fmt::format("{}\n{}format {}\nsuite-version {}\nstandard {}\n", heading,
                                 baseline.comments, baseline_format, baseline.suite, baseline.standard);
  if (!baseline.is_complete)
    text += "incomplete The run stopped early, so only some of its cases are covered.\n";
  for (const char* kind : {"finding", "rule", "unsupported", "reading"}) {
    std::string group;
    for (const Baseline::Entry& entry : baseline.entries) group += entry.kind == kind ? text_of(entry) : "";
    if (!group.empty()) text += '\n' + group;
  }
  text += '\n';
  for (const std::string& line : baseline.ran.lines()) text += "ran " + line + '\n';
  return text;
}

}  // namespace plumbline
