#include "harness/baseline/baseline.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <iterator>
#include <sstream>
#include <utility>

#include <boost/algorithm/string/trim.hpp>
#include "cases/case.hpp"
#include "cases/features/explanations.hpp"
#include "cases/io/queries.hpp"
#include "cases/io/records.hpp"

namespace plumbline {
namespace {

using Words = std::vector<std::string>;

/// The first line, which is ours and is written anew each time.
constexpr std::string_view heading =
    "# Known failures. Each line is KIND NAME, then optionally a bug's URL and a reason.";

constexpr std::array<std::string_view, 5> entry_kinds{"finding", "flaky", "rule", "unsupported", "reading"};

/// In a `cases` line, this stands for every case.
constexpr std::string_view every_case = "*";

std::optional<long> whole_number(const std::string& word) {
  const long number = Json(word).to_long();
  return number >= 0 && std::to_string(number) == word ? std::optional(number) : std::nullopt;
}

/// Each call throws InputError with the cause, and `line` says where that is.
class TextReader {
 public:
  Baseline baseline{.format = 1};
  long line = 0;

  void read(const std::string& text) {
    ++line;
    std::istringstream stream(text);
    Words words{std::istream_iterator<std::string>(stream), {}};
    if (words.empty() || text.starts_with(heading)) return;
    if (words.front().starts_with('#')) {
      comments_ += text.substr(0, text.find_last_not_of(" \t\r") + 1) + '\n';
      return;
    }
    const std::string kind = words.front();
    words.erase(words.begin());
    first_lines_.try_emplace(kind, line);
    if (std::ranges::count(entry_kinds, kind) > 0) return read_entry(kind, with_name(kind, words));
    if (kind == "cases" || kind == "query") return read_cases(kind, with_name(kind, words));
    if (kind == "witness" || kind == "gives" || kind == "explanation")
      return read_precedent(kind, boost::trim_copy(text.substr(text.find(kind) + kind.size())));
    baseline.comments += std::exchange(comments_, {});
    read_setting(kind, words);
  }

  void finish() {
    baseline.comments += std::exchange(comments_, {});
    for (Baseline::Entry& entry : baseline.entries) {
      // Only people write a glob. Before format 3, any line with no cases under it stood for them all.
      if (lacks_cases(entry) &&
          (baseline.format < 3 || entry.pattern.find_first_of("*?") != std::string::npos))
        entry.is_blanket = true;
    }
  }

  /// A file that has lost lines would excuse more than it did.
  void require_whole() {
    for (const char* kind : {"ran", "size"}) {
      if (first_lines_.contains(kind) && !first_lines_.contains("format"))
        refuse(first_lines_[kind], "it has lost its 'format' line");
    }
    if (first_lines_.contains("size") && size_ != baseline.ran.size())
      refuse(first_lines_["size"],
             fmt::format("its run had {} cases, and its 'ran' lines have {}", size_, baseline.ran.size()));
    // Only this program writes a standard, so a file that has one had the cases of its run too.
    const bool is_from_run = first_lines_.contains("standard") || first_lines_.contains("ran");
    if (baseline.format >= 3 && is_from_run && !first_lines_.contains("size"))
      refuse(first_lines_["format"], "it has lost its 'size' line");
    for (std::size_t index = 0; index < baseline.entries.size(); ++index) {
      const Baseline::Entry& entry = baseline.entries[index];
      if (lacks_cases(entry)) {
        line = entry_lines_[index];
        throw InputError(
            fmt::format("no case stands under '{} {:.60}'. To excuse them all, put 'cases *' under it",
                        entry.kind, entry.pattern));
      }
      CaseSet listed = entry.cases;
      for (const auto& [hash, id] : entry.ids_by_query) listed.add(id);
      // Format 2 has no size, so this is the only sign that it has lost lines.
      const auto missing = baseline.ran.first_missing_of(listed);
      if (missing && baseline.format == 2 && is_from_run && (baseline.ran.empty() || CaseName::of(*missing)))
        refuse(entry_lines_[index], fmt::format("it lists '{:.60}', which no 'ran' line has", *missing));
    }
  }

 private:
  [[nodiscard]] static bool lacks_cases(const Baseline::Entry& entry) {
    return (entry.kind == "finding" || entry.kind == "unsupported") && !entry.is_blanket &&
           entry.cases.empty() && entry.ids_by_query.empty();
  }

  [[noreturn]] void refuse(long place, const std::string& cause) {
    line = place;
    throw InputError(fmt::format(
        "this baseline is damaged: {}. Restore it, or write it again: plumbline baseline DIR -o FILE",
        cause));
  }

  static long number_after(const std::string& kind, const Words& words) {
    const auto number = whole_number(with_name(kind, words).front());
    if (!number)
      throw InputError(fmt::format("'{}' needs a whole number, not '{:.20}'", kind, words.front()));
    return *number;
  }

  static const Words& with_name(const std::string& kind, const Words& words) {
    if (words.empty()) throw InputError("'" + kind + "' needs something after it");
    return words;
  }

  void read_setting(const std::string& kind, const Words& words) {
    if (kind == "format") {
      baseline.format = number_after(kind, words);
      if (baseline.format < 1 || baseline.format > baseline_format)
        throw InputError(
            fmt::format("this release reads up to format {}, not {:.20}", baseline_format, words.front()));
    } else if (kind == "suite-version") {
      baseline.suite = number_after(kind, words);
    } else if (kind == "size") {
      size_ = number_after(kind, words);
    } else if (kind == "standard") {
      baseline.standard = fmt::format("{}", fmt::join(words, " "));
    } else if (kind == "incomplete") {
      baseline.is_complete = false;
    } else if (kind == "ran") {
      baseline.ran.add_line(with_name(kind, words));
    } else {
      throw InputError(
          fmt::format("a line starts with finding, flaky, rule, unsupported, reading, witness, gives, "
                      "explanation, cases, query, ran, "
                      "suite-version or #, not '{:.40}'",
                      kind));
    }
  }

  /// Returns how many of the words it has taken.
  static int read_rate(Baseline::Entry& entry, const Words& words) {
    entry.is_blanket = words.size() == 1 || !whole_number(words[1]);
    if (!entry.is_blanket && words.size() >= 4 && words[2] == "in") {
      entry.flaky = whole_number(words[1]).value_or(0);
      entry.among = whole_number(words[3]).value_or(0);
    }
    if ((entry.pattern != "fail" && entry.pattern != "error") || (!entry.is_blanket && entry.among == 0))
      throw InputError(
          "'flaky' takes fail or error, and then optionally a rate, as in 'flaky error 3 in 2000'");
    return entry.is_blanket ? 1 : 4;
  }

  void read_entry(const std::string& kind, const Words& words) {
    Baseline::Entry& entry = baseline.entries.emplace_back(
        Baseline::Entry{.kind = kind, .pattern = words.front(), .comments = std::exchange(comments_, {})});
    entry_lines_.push_back(line);
    for (auto word = words.begin() + (kind == "flaky" ? read_rate(entry, words) : 1); word != words.end();
         ++word) {
      const bool is_link =
          entry.bug.empty() && (word->starts_with("https://") || word->starts_with("http://"));
      (is_link ? entry.bug : entry.reason) += (is_link || entry.reason.empty() ? "" : " ") + *word;
    }
    if (kind == "reading" && !is_reading(entry.pattern.substr(0, entry.pattern.find(','))))
      throw InputError(fmt::format("'{:.60}' is not POINT=NAME for a choice point and one of its readings",
                                   entry.pattern));
  }

  void read_precedent(const std::string& kind, const std::string& rest) {
    if (baseline.entries.empty() || baseline.entries.back().kind != "finding")
      throw InputError("'" + kind + "' must stand under a finding line");
    Baseline::Entry& entry = baseline.entries.back();
    entry.comments += std::exchange(comments_, {});
    if (kind == "gives") entry.precedent.gives = rest;
    if (kind == "explanation") entry.precedent.explained_as = rest;
    if (kind == "explanation" && !Explanation::named(rest))
      throw InputError(fmt::format("'{:.60}' is no explanation that this release knows", rest));
    if (kind != "witness") return;
    try {
      static_cast<void>(read_query(entry.precedent.witness = Json::parse(rest)));
    } catch (const std::runtime_error& error) {
      throw InputError(fmt::format("the witness is no query: {}", error.what()));
    }
  }

  void read_cases(const std::string& kind, const Words& words) {
    if (baseline.entries.empty() || baseline.entries.back().kind == "rule" ||
        baseline.entries.back().kind == "flaky")
      throw InputError("'" + kind + "' must stand under a finding, unsupported or reading line");
    Baseline::Entry& entry = baseline.entries.back();
    entry.comments += std::exchange(comments_, {});
    if (kind == "query") {
      entry.ids_by_query.emplace(words.front(), id_of_word(words.back()));
    } else if (baseline.format >= 3 && words.size() == 1 && words.front() == every_case) {
      entry.is_blanket = true;
    } else {
      entry.cases.add_line(words);
    }
  }

  std::string comments_;
  long size_ = 0;
  /// Where each kind of line is first met, and where each entry is.
  std::map<std::string, long> first_lines_;
  std::vector<long> entry_lines_;
};

std::string text_of(const Baseline::Entry& entry) {
  std::string text = entry.comments + entry.kind + " " + entry.pattern;
  if (entry.kind == "flaky" && !entry.is_blanket) text += fmt::format(" {} in {}", entry.flaky, entry.among);
  for (const std::string& part : {entry.bug, entry.reason}) text += part.empty() ? "" : " " + part;
  text += '\n';
  if (const auto& [witness, gives, explained_as] = entry.precedent; !witness.is_null()) {
    text += fmt::format("  witness {}\n  gives {}\n", witness.str(), gives);
    if (!explained_as.empty()) text += fmt::format("  explanation {}\n", explained_as);
  }
  for (const std::string& line : entry.cases.lines()) text += "  cases " + line + '\n';
  std::set<std::pair<std::string, std::string>> by_id;
  for (const auto& [hash, id] : entry.ids_by_query) by_id.emplace(id, hash);
  for (const auto& [id, hash] : by_id) text += fmt::format("  query {} {}\n", hash, as_word(id));
  return text;
}

}  // namespace

Baseline read_baseline_text(const std::filesystem::path& path, Damage damage) {
  TextReader reader;
  std::string text = boost::replace_all_copy(read_text_file(path), "\r\n", "\n");
  std::ranges::replace(text, '\r', '\n');
  std::istringstream lines(text);
  try {
    for (std::string line; std::getline(lines, line);) reader.read(line);
    reader.finish();
    if (damage == Damage::refused) reader.require_whole();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", path.string(), reader.line, error.what()));
  }
  return std::move(reader.baseline);
}

std::string baseline_text(const Baseline& baseline) {
  std::string text =
      fmt::format("{}\n{}format {}\nsuite-version {}\nstandard {}\nsize {}\n", heading, baseline.comments,
                  baseline_format, baseline.suite, baseline.standard, baseline.ran.size());
  if (!baseline.is_complete)
    text += "incomplete The run stopped early, so only some of its cases are covered.\n";
  for (const std::string_view kind : entry_kinds) {
    std::string group;
    for (const Baseline::Entry& entry : baseline.entries) group += entry.kind == kind ? text_of(entry) : "";
    if (!group.empty()) text += '\n' + group;
  }
  text += '\n';
  for (const std::string& line : baseline.ran.lines()) text += "ran " + line + '\n';
  return text;
}

}  // namespace plumbline
