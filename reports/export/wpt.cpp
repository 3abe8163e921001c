#include "reports/export/wpt.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "cases/io/queries.hpp"
#include "cases/markup/markup.hpp"
#include "cases/markup/templates.hpp"
#include "harness/engines/probe.hpp"
#include "harness/judge/evidence.hpp"
#include "harness/system/images.hpp"
#include "reports/export/unit_case.hpp"
#include "reports/words/embedded.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

/// Well inside the harness's ten seconds.
constexpr std::size_t cases_per_page = 200;

std::string metadata(const Rule* rule) {
  const Json data =
      Json::object({{"title", rule != nullptr ? rule->title : "CSS Transforms"},
                    {"url", rule != nullptr ? rule->url : "https://drafts.csswg.org/css-transforms-2/"}});
  return fill_template(
      "<title>CSS Transforms: {{title}}</title>\n<link rel=\"help\" href=\"{{url}}\">\n<meta name=\"assert\" "
      "content=\"{{title}}\">\n",
      data);
}

/// Every permitted reading passes, so a test is tentative only where the user has pinned one that it depends
/// on.
std::string extension(const std::vector<ChoicePoint>& consulted, const Settings& settings) {
  const auto is_pinned = [&](ChoicePoint point) { return settings.pinned[static_cast<std::size_t>(point)]; };
  return std::any_of(consulted.begin(), consulted.end(), is_pinned) ? ".tentative.html" : ".html";
}

/// A reftest has no mask, so the same grey shape is laid over the doubtful pixels of the test and its
/// references.
std::string cover_of(const Grid<char>& is_covered) {
  std::string path;
  for (int y = 0; y < is_covered.height; ++y) {
    for (int x = 0, start = 0; x <= is_covered.width; ++x) {
      if (x < is_covered.width && is_covered.at(x, y) != 0) continue;
      if (x > start) path += fmt::format("M{} {}h{}v1h-{}z", start, y, x - start, x - start);
      start = x + 1;
    }
  }
  return fmt::format(
      "<svg style=\"position: absolute; left: 0; top: 0\" width=\"{}\" height=\"{}\" "
      "shape-rendering=\"crispEdges\">"
      "<path fill=\"gray\" d=\"{}\"/></svg>\n",
      is_covered.width, is_covered.height, path);
}

bool write_reftest(const fs::path& folder, const std::string& name, const Rule* rule, const Case& subject,
                   const Settings& settings) {
  constexpr int widest_range = 24;
  const Scene& scene = *subject.query.scene;
  std::vector<Image> references;
  const Expectation expected = expectation(subject.query, settings);
  Grid<char> is_covered(scene.width, scene.height);
  bool is_evidence = members_for_rule(subject, Expectation{}).empty();
  for (const Drawing& drawing : expected.drawings) {
    const Grid<Allowed> allowed = allowed_colors(drawing.picture);
    is_evidence =
        is_evidence && why_no_evidence(drawing, Precision::f32).empty() && lack_of_evidence(allowed).empty();
    for (std::size_t index = 0; index < allowed.values.size(); ++index) {
      const Allowed& pixel = allowed.values[index];
      const auto is_narrow = [](int least, int most) { return most - least <= widest_range; };
      if (!std::equal(pixel.least.begin(), pixel.least.end(), pixel.most.begin(), is_narrow))
        is_covered.values[index] = 1;
    }
    Image image = rasterize(drawing.picture);
    const auto is_same = [&](const Image& other) { return other.values == image.values; };
    if (std::none_of(references.begin(), references.end(), is_same)) references.push_back(std::move(image));
  }

  std::string head = metadata(rule);
  for (std::size_t index = 0; index < references.size(); ++index)
    head += fmt::format("<link rel=\"match\" href=\"reference/{}-{}-ref.html\">\n", name, index + 1);
  head += fmt::format("<meta name=\"fuzzy\" content=\"maxDifference=0-{};totalPixels=0-{}\">\n", widest_range,
                      scene.width * scene.height);
  if (changes_after_paint(scene.root)) {
    head +=
        "<script>\nconst { classList } = document.documentElement;\nclassList.add('reftest-wait');\n"
        "addEventListener('changed', () => classList.remove('reftest-wait'));\n</script>\n";
  }
  const auto page = scene_html(subject.query, {.head = head});
  if (!page || !is_evidence || viewport_for(subject.query)) return false;
  const std::string cover = cover_of(is_covered);
  write_own_file(folder / (name + extension(expected.consulted, settings)), *page + cover);
  for (std::size_t index = 0; index < references.size(); ++index) {
    const std::string stem = fmt::format("{}-{}", name, index + 1);
    write_own_file(folder / "support" / (stem + ".png"), encode_png(references[index]));
    write_own_file(folder / "reference" / (stem + "-ref.html"),
                   fmt::format("<!doctype html>\n<meta charset=\"utf-8\">\n<title>CSS "
                               "Reference</title>\n<style>body {{ margin: 0 }}</style>\n"
                               "<img style=\"display: block\" alt=\"\" src=\"../support/{}.png\">\n{}",
                               stem, cover));
  }
  return true;
}

}  // namespace

std::string judging_source() {
  return fmt::format("{}{}{}", probe_source(), report_file("export/matcher.js"),
                     report_file("export/in_page.js"));
}

long write_wpt_tests(const fs::path& folder, const std::string& name, const Rule* rule,
                     std::span<const Case> cases, const Settings& settings) {
  std::string stem = safe_file_name(name);
  // A dot in a test's name sets a flag.
  std::replace_if(
      stem.begin(), stem.end(), [](char character) { return character == '.' || character == '~'; }, '-');
  long written = 0;
  int files = 0;
  std::vector<std::string> lines;
  std::vector<ChoicePoint> consulted;
  const auto flush = [&] {
    if (lines.empty()) return;
    write_own_file(folder / "support" / "plumbline.js",
                   judging_source().append(report_file("export/testharness.js")));
    write_own_file(folder / fmt::format("{}-{:03}{}", stem, ++files, extension(consulted, settings)),
                   fmt::format("<!doctype html>\n<meta charset=\"utf-8\">\n{}<script "
                               "src=\"/resources/testharness.js\"></script>\n"
                               "<script src=\"/resources/testharnessreport.js\"></script>\n<script "
                               "src=\"support/plumbline.js\"></script>\n"
                               "<body>\n<script>\ntestCases([\n{}]);\n</script>\n",
                               metadata(rule), fmt::join(lines, "")));
    lines.clear();
  };
  for (const Case& subject : cases) {
    if (subject.query.scene) {
      written +=
          write_reftest(folder, fmt::format("{}-{:03}", stem, ++files), rule, subject, settings) ? 1 : 0;
      continue;
    }
    const Expectation expected = expectation(subject.query, settings);
    if (!expected.no_evidence.f32.empty() || subject.query.op == Op::decompose) continue;
    Json portable = portable_case(subject, expected);
    portable.set("query", without_resolved_functions(subject.json));
    lines.push_back(script_literal(portable) + ",\n");
    consulted.insert(consulted.end(), expected.consulted.begin(), expected.consulted.end());
    ++written;
    if (lines.size() == cases_per_page) flush();
  }
  flush();
  return written;
}

}  // namespace plumbline
