#include "cases/results/summary.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/io/files.hpp"
#include "cases/io/members.hpp"
#include "cases/io/pattern.hpp"
#include "cases/results/causes.hpp"

namespace plumbline {
namespace {

/// This is the version of a result directory's format.
constexpr int result_format = 1;
constexpr std::string_view start_of_time_note =
    "The time for shrinking ran out, so some findings are untested or not shrunk.";

}  // namespace

void list_members(Members& json, Launch& launch) {
  json.always("kind", launch.kind);
  if (launch.library.empty()) json.if_set("command", launch.command);
  json.if_set("persistent", launch.is_persistent);
  json.if_set("binary", launch.binary);
  json.if_set("driver", launch.driver);
  json.if_set("input", launch.input);
  json.if_set("library", launch.library);
  json.if_set("syntax", launch.syntax);
}

void list_members(Members& json, StoredFinding& finding) {
  json.always("key", finding.key);
  json.always("cases", finding.cases);
  json.always("title", finding.title);
  json.always("cause", finding.cause);
  json.always("rule", finding.rule);
  json.always("example", finding.example);
  json.if_set("grounds", finding.grounds);
  json.if_set("issues", finding.issues);
  json.if_set("features", finding.features);
  json.if_set("tested", finding.is_tested);
  json.if_set("witness", finding.witness);
  json.if_set("twin", finding.twin);
  json.if_set("explanation", finding.explanation);
  json.if_set("explainedAs", finding.explained_as);
  json.if_set("conditional", finding.is_conditional);
  json.if_set("patchy", finding.is_patchy);
  json.if_set("workaround", finding.workaround);
  json.if_set("twinMeansSame", finding.has_workaround);
  json.if_set("ordinary", finding.is_ordinary);
  json.if_set("precedents", finding.precedents);
  json.if_set("paths", finding.paths);
  json.always("shrunk", finding.is_shrunk);
  json.flag("rasterisation", finding.scope, FindingScope::rasterisation);
  json.flag("otherSpecification", finding.scope, FindingScope::other_specification);
  json.if_set("flaky", finding.is_flaky);
}

void list_members(Members& json, FarSideTally& tally) {
  json.always("branch", tally.branch);
  json.always("cases", tally.cases);
  json.always("example", tally.example);
}

void list_members(Members& json, BaselineOutcome::Regression& regression) {
  json.always("id", regression.id);
  json.always("verdict", regression.verdict);
  json.always("reason", regression.reason);
}

void list_members(Members& json, BaselineOutcome::Annotation& annotation) {
  json.always("bug", annotation.bug);
  json.always("reason", annotation.reason);
}

void list_members(Members& json, BaselineOutcome& outcome) {
  json.always("suiteVersion", outcome.suite_version);
  json.always("regressions", outcome.regressed.count);
  json.always("regressed", outcome.regressed.first);
  json.always("fixes", outcome.fixed.count);
  json.always("fixed", outcome.fixed.first);
  json.always("newerCases", outcome.newer.count);
  json.always("newer", outcome.newer.first);
  json.always("unused", outcome.unused);
  json.always("known", outcome.known);
  json.always("notes", outcome.notes);
}

void list_members(Members& json, Summary::Script& script) {
  json.always("name", script.name);
  json.always("hash", script.hash);
}

void list_members(Members& json, Summary& summary) {
  json.derived("format", result_format);
  json.inside("engine").always("name", summary.name);
  json.inside("engine").always("version", summary.version);
  for (const Verdict verdict : verdicts)
    json.inside("counts").always(name_of(verdict), summary.counts[verdict]);
  json.always("complete", summary.is_complete);
  json.always("suiteVersion", summary.suite_version);
  json.always("selection", summary.selection);
  json.always("standard", summary.held_to);
  json.always("strict", summary.is_strict);
  Members conditions = json.inside("conditions");
  conditions.flag("compositing", summary.conditions.uses_gpu, true, "gpu");
  conditions.flag("compositing", summary.conditions.uses_gpu, false, "software");
  conditions.always("renderer", summary.renderer);
  conditions.always("scale", summary.conditions.scale);
  conditions.always("arguments", summary.conditions.arguments);
  conditions.always("preferences", summary.conditions.preferences);
  conditions.if_set("scripts", summary.scripts);
  json.always("launch", summary.launch);
  json.inside("launch").if_set("scripts", summary.conditions.scripts);
  json.always("command", summary.command);
  json.always("started", summary.started);
  json.is_reading ? json.always("notes", summary.notes)
                  : json.derived("notes", Json::array_of(summary.all_notes()));
  std::array shard{summary.shard, summary.shards};
  if (json.is_reading || summary.shards > 1) json.always("shard", shard);
  if (json.is_reading)
    std::tie(summary.shard, summary.shards) = std::pair(std::max(1L, shard[0]), std::max(1L, shard[1]));
  json.if_set("byDesign", summary.by_design);
  json.if_set("calibration", summary.calibration);
  if (!json.is_reading && !summary.is_counted) return;
  json.always("follows", summary.follows);
  json.always("farSides", summary.far_sides);
  json.always("findings", summary.findings);
  json.if_set("baseline", summary.baseline);
}

Summary Summary::of(const std::filesystem::path& directory) {
  const std::filesystem::path path = directory / "summary.json";
  if (!exists(path))
    throw InputError(directory.string() + ": this is not a result directory; it has no summary.json");
  const Json json = read_json_file(path);
  if (const long format = json["format"].to_long(); format < 1 || format > result_format)
    throw InputError(fmt::format("{}: \"format\" is {}, and this release reads up to {}", path.string(),
                                 json["format"].str(), result_format));
  if (!json["engine"].is_object() || !json["counts"].is_object())
    throw InputError(path.string() + R"(: this is no summary of a run; it lacks "engine" or "counts")");
  auto summary = Members::read<Summary>(json);
  summary.conditions.set_scale(Json(summary.conditions.scale).text());
  if (!summary.notes.empty() && summary.notes.back().starts_with(start_of_time_note)) {
    summary.out_of_time = summary.notes.back();
    summary.notes.pop_back();
  }
  // The first release called a run complete before it had counted it, and left it so if it was interrupted.
  summary.is_counted = summary.counts.total() > 0 || json.has("findings");
  return summary;
}

void Summary::write(const std::filesystem::path& directory) const {
  write_file(directory / "summary.json", Members::write(*this).pretty());
}

Summary Summary::as_just_begun() const {
  Summary begun = *this;
  begun.is_complete = begun.is_counted = false;
  std::tie(begun.counts, begun.follows, begun.far_sides, begun.findings, begun.baseline) =
      std::tuple(Counts{}, decltype(follows){}, decltype(far_sides){}, decltype(findings){}, std::nullopt);
  return begun;
}

std::string Summary::difference_from(const Summary& other) const {
  if (!selection.suite.empty() && !other.selection.suite.empty() &&
      selection.schedule != other.selection.schedule)
    return "their schedules differ: releases with different rules made them, so their suites hold other "
           "cases";
  if (const std::array each{conditions_in_words(*this), conditions_in_words(other)}; each[0] != each[1])
    return fmt::format("the conditions are {} in one and {} in the other",
                       each[0].empty() ? "the default" : each[0], each[1].empty() ? "the default" : each[1]);
  const Json a = Members::write(*this);
  const Json b = Members::write(other);
  for (const char* key : {"suiteVersion", "selection", "standard", "strict", "engine", "launch"}) {
    if (a[key] != b[key])
      return fmt::format("\"{}\" is {} in one and {} in the other", key, a[key].str(), b[key].str());
  }
  return {};
}

Standard Summary::standard() const {
  Standard standard = held_to.standard();
  standard.settings.device_scale = conditions.scale;
  standard.without = selection.without;
  standard.is_without_3d = selection.only_2d && !held_to.rejects_3d;
  standard.is_strict = is_strict;
  // What a strict run came to follow is what its failures were held to.
  for (const auto& [point, reading] : follows) {
    if (const std::string pinned = fmt::format("{}={}", point, reading); is_strict && is_reading(pinned))
      standard.settings.pin(pinned);
  }
  return standard;
}

Names Summary::all_notes() const {
  Names all = notes;
  if (!out_of_time.empty()) all.push_back(out_of_time);
  return all;
}

void Summary::note_out_of_time(const std::string& remedy) {
  out_of_time = fmt::format("{} To go on: {}", start_of_time_note, remedy);
}

const BaselineOutcome::Annotation* Summary::annotation_of(const std::string& key) const {
  return baseline && baseline->known.contains(key) ? &baseline->known.at(key) : nullptr;
}

std::string standard_in_words(const Summary& summary) {
  const auto& [profile, precision, readings, rejects_3d, printed_digits] = summary.held_to;
  std::string words(name_of(precision));
  if (profile != Profile::current) words.append(", profile ").append(name_of(profile));
  for (const std::string& reading : readings) words += ", " + reading;
  if (rejects_3d) words += ", no 3D";
  if (printed_digits) words += fmt::format(", {} printed digits", *printed_digits);
  return summary.is_strict ? words + ", strict" : words;
}

std::string conditions_in_words(const Summary& summary) {
  const Conditions& conditions = summary.conditions;
  Names parts;
  if (conditions.uses_gpu) parts.emplace_back("gpu");
  if (conditions.scale != 1) parts.push_back(fmt::format("scale {}", conditions.scale));
  parts.insert(parts.end(), conditions.arguments.begin(), conditions.arguments.end());
  const auto first_preference = std::ssize(parts);
  for (const Json& each : conditions.preferences.items()) parts.push_back(each.key() + "=" + each.text());
  std::sort(parts.begin() + first_preference, parts.end());
  for (const auto& [name, hash] : summary.scripts)
    parts.push_back(fmt::format("script {} #{:.8}", name, hash));
  // A baseline keeps this as the words of one line.
  return Pattern(R"(\s+)").replaced_in(fmt::format("{}", fmt::join(parts, ", ")), " ");
}

std::string terms_in_words(const Summary& summary) {
  const std::string conditions = conditions_in_words(summary);
  return standard_in_words(summary) + (conditions.empty() ? "" : ", " + conditions);
}

}  // namespace plumbline
