#include "reports/site/failures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/case_file.hpp"
#include "cases/io/files.hpp"
#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

/// Past this, a site's lists show no more pictures.
constexpr std::size_t bytes_of_listed_pictures = 15 << 20;

Json mismatch_rows(const Result& result) {
  Json rows = Json::array();
  for (const auto& [field, expected, actual, tolerance] : result.mismatches) {
    // Seven digits fit a phone, and the error shows what they hide.
    rows.push(Json::object({{"field", field},
                            {"wanted", fmt::format("{:.7g}", expected)},
                            {"got", fmt::format("{:.7g}", actual)},
                            {"error", fmt::format("{:.2g}", std::abs(actual - expected))},
                            {"tolerance", fmt::format("{:.2g}", tolerance)}}));
  }
  return rows;
}

}  // namespace

long keep_failures(Tally& run, std::size_t room) {
  const auto failing =
      std::ranges::count_if(run.rules, [](const auto& each) { return !each.second.examples.empty(); });
  long kept = 0;
  std::size_t spare = 0;
  for (auto& [id, rule] : run.rules) {
    if (rule.examples.empty()) continue;
    spare += room / failing;
    std::erase_if(rule.examples, [&](const std::string& line) {
      const bool fits = line.size() <= spare;
      spare -= fits ? line.size() : 0;
      return !fits;
    });
    rule.examples.shrink_to_fit();
    kept += std::ssize(rule.examples);
  }
  return kept;
}

std::string failures_file(const Tally& run) {
  std::string text = Json::object({{"plumbline", expected_format},
                                   {"suiteVersion", run.summary.suite_version},
                                   {"profile", name_of(run.summary.held_to.profile)}})
                         .str() +
                     '\n';
  for (const auto& [id, rule] : run.rules) {
    for (const std::string& line : rule.examples) text += line;
  }
  return text;
}

Json failure_view(const Result& result, const Tally& run, const Series& series, SiteFiles& files) {
  const CaseWording wording = !result.query.is_null() ? CaseWording::of(result.query) : CaseWording{};
  const bool has_values = !result.expected.is_null();
  Json view = Json::object({{"anchor", series.file + "-" + safe_file_name(result.id)},
                            {"caseId", abridged_text(result.id, 300)},
                            {"source", abridged_text(result.source, 1000)},
                            {"reason", abridged_text(result.reason, 600)},
                            {"flaky", flakiness_in_words(result)},
                            {"task", wording.task},
                            {"lines", wording.lines},
                            {"expected", has_values ? answer_in_words(result.expected) : ""},
                            {"actual", has_values ? answer_in_words(result.actual) : ""},
                            {"mismatches", mismatch_rows(result)},
                            {"causes", Json::array()},
                            {"pictures", Json::array()}});
  for (const std::string& key : findings_of(result)) {
    if (const ShownFinding* shown = series.find(key))
      view.member("causes").push(Json::object({{"title", shown->bug.title}, {"page", shown->page}}));
  }
  using Images = Exhibits::Images;
  for (const auto& [kind, caption] : {std::pair{&Images::expected, "Should be"},
                                      {&Images::actual, "Drawn"},
                                      {&Images::difference, "Difference"}}) {
    if (!result.images || files.bytes_of_pictures() > bytes_of_listed_pictures) break;
    if (const std::string png = picture_of_run(run.directory, *result.images.*kind); !png.empty())
      view.member("pictures").push(Json::object({{"caption", caption}, {"picture", files.add_picture(png)}}));
  }
  return view;
}

}  // namespace plumbline
