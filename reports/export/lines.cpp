#include <fmt/format.h>

#include "cases/case_file.hpp"
#include "cases/io/answers.hpp"
#include "cases/io/files.hpp"
#include "cases/results/standard.hpp"
#include "harness/judge/evidence.hpp"
#include "harness/judge/images.hpp"
#include "harness/system/images.hpp"
#include "reports/export/expected_file.hpp"

namespace plumbline {
namespace {

std::string header_line(const ExportOptions& options) {
  const Settings& settings = options.settings;
  const Selection& selection = options.selection;
  Json header = Json::object({{"plumbline", expected_format},
                              {"suiteVersion", suite_version},
                              {"profile", name_of(settings.profile)},
                              {"seed", selection.seed},
                              {"readings", Json::array_of(StoredStandard::of(Standard{settings}).readings)},
                              {"reject3d", settings.only_2d},
                              {"digits", options.digits},
                              {"selection", Members::write(selection.stored())}});
  if (selection.shards > 1)
    header.set("shard", Json::array_of(std::array{selection.shard, selection.shards}));
  return header.str() + '\n';
}

/// Files in one folder share their pictures, so a name must stand for one picture whichever file it is
/// from.
std::string picture_name(const Case& subject, const Settings& settings) {
  const Json pinned = Json::array_of(StoredStandard::of(Standard{settings}).readings);
  if (CaseName::is_generated(subject.json) && pinned.size() == 0 && !settings.only_2d) return subject.id;
  return fmt::format("{}.{:016x}", safe_file_name(subject.id),
                     stable_hash(fmt::format("{}{}{}", subject.json.str(), pinned.str(), settings.only_2d)));
}

/// A reference image, its mask and its bounds, for each reading that gives another picture.
void add_pictures(const Case& subject, Expectation& expected, std::string& accept, Exported& exported,
                  const ExportOptions& options) {
  const Settings& settings = options.settings;
  Json list = Json::array();
  std::vector<std::vector<Pixel>> seen;
  for (const Drawing& drawing : expected.drawings) {
    // An engine may follow any reading, so one that has no certain picture leaves nothing to hold it to.
    for (const Precision precision : precisions) {
      if (expected.no_evidence[precision].empty())
        expected.no_evidence[precision] = why_no_evidence(drawing, precision);
    }
    const Image image = rasterize(drawing.picture);
    if (std::find(seen.begin(), seen.end(), image.values) != seen.end()) continue;
    const Grid<Allowed> allowed = allowed_colors(drawing.picture);
    for (const Precision precision : precisions) {
      if (seen.empty() && expected.no_evidence[precision].empty())
        expected.no_evidence[precision] = lack_of_evidence(allowed);
    }
    Json& entry = list.push(Json::object({{"reading", describe(drawing.readings, settings.readings)}}));
    const auto add = [&](std::string_view kind, const Image& content) {
      if (options.image_folder.empty()) return;
      const std::string name = fmt::format("{}/{}.{}.{}.png", options.image_folder,
                                           picture_name(subject, settings), seen.size(), kind);
      entry.set(kind, name);
      exported.files.emplace_back(name, encode_png(content));
    };
    add("image", image);
    add("mask", mask_image(allowed));
    add("least", bound_image(allowed, &Allowed::least));
    add("most", bound_image(allowed, &Allowed::most));
    seen.push_back(image.values);
  }
  list.write(accept);
}

Exported line_of(const Case& subject, const ExportOptions& options) {
  Exported exported;
  std::string accept;
  Expectation expected = expectation(subject.query, options.settings);
  if (subject.query.scene) {
    add_pictures(subject, expected, accept, exported, options);
  } else {
    write_accept(accept, expected);
  }

  std::string& line = exported.text;
  subject.json["id"].write(line += "{\"id\":");
  subject.rules(expected.rules).write(line += ",\"rules\":");
  subject.resolved(options.settings).write(line += ",\"query\":");
  subject.json["id"].write(line += R"(,"expect":{"id":)");
  write_oracle_answer(line, subject.query, options.settings, options.digits);
  (line += "},\"accept\":") += accept;
  if (const MemberNames needed = members_for_rule(subject, expected); !needed.empty())
    Json::array_of(needed).write(line += ",\"needs\":");
  Json no_evidence;
  if (!expected.no_evidence.f32.empty()) no_evidence.set("f32", expected.no_evidence.f32);
  if (!expected.no_evidence.f64.empty()) no_evidence.set("f64", expected.no_evidence.f64);
  if (!no_evidence.is_null()) no_evidence.write(line += ",\"skip\":");
  line += "}\n";
  return exported;
}

}  // namespace

ExpectedFormat queries_format(const ExportOptions& options) {
  return {"", [&](const Case& subject) { return Exported{subject.resolved(options.settings).str() + '\n'}; }};
}

ExpectedFormat lines_format(const ExportOptions& options) {
  return {header_line(options), [&](const Case& subject) { return line_of(subject, options); }};
}

}  // namespace plumbline
