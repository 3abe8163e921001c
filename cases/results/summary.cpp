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

Json to_json(const Launch& launch, const Names& scripts) {
  Json json = Json::object({{"kind", launch.kind}});
  if (launch.library.empty()) set_unless_empty(json, "command", launch.command);
  if (launch.is_persistent) json.set("persistent", true);
  set_unless_empty(json, "binary", launch.binary);
  set_unless_empty(json, "driver", launch.driver);
  set_unless_empty(json, "input", launch.input);
  set_unless_empty(json, "library", launch.library);
  set_unless_empty(json, "syntax", launch.syntax);
  set_unless_empty(json, "scripts", scripts);
  return json;
}

Json to_json(const StoredFinding& finding) {
  Json json = Json::object({{"key", finding.key},
                            {"cases", finding.cases},
                            {"title", finding.title},
                            {"cause", finding.cause},
                            {"rule", finding.rule},
                            {"example", finding.example}});
  set_unless_empty(json, "grounds", finding.grounds);
  set_unless_empty(json, "issues", finding.issues);
  if (finding.features) json.set("features", Json::array_of(*finding.features));
  if (finding.is_tested) json.set("tested", *finding.is_tested);
  set_unless_empty(json, "paths", finding.paths);
  json.set("shrunk", finding.is_shrunk);
  if (finding.scope == FindingScope::rasterisation) json.set("rasterisation", true);
  if (finding.scope == FindingScope::other_specification) json.set("otherSpecification", true);
  if (finding.is_flaky) json.set("flaky", true);
  return json;
}

BaselineOutcome read_outcome(const Json& json) {
  const auto listing = [&](const char* count, const char* first) {
    BaselineOutcome::Listing read{json[count].to_long()};
    for (const Json& each : json[first].items())
      read.first.push_back({each.is_string() ? each.text() : each["id"].text(),
                            verdict_named(each["verdict"].text()).value_or(Verdict::fail),
                            each["reason"].text()});
    return read;
  };
  BaselineOutcome outcome{json["suiteVersion"].to_long(), listing("regressions", "regressed"),
                          listing("fixes", "fixed"),      listing("newerCases", "newer"),
                          json["unused"].texts(),         {},
                          json["notes"].texts()};
  for (const Json& each : json["known"].items())
    outcome.known[each.key()] = {each["bug"].text(), each["reason"].text()};
  return outcome;
}

Json to_json(const BaselineOutcome& outcome) {
  Json json = Json::object({{"suiteVersion", outcome.suite_version},
                            {"regressions", outcome.regressed.count},
                            {"regressed", Json::array()},
                            {"fixes", outcome.fixed.count},
                            {"fixed", Json::array()},
                            {"newerCases", outcome.newer.count},
                            {"newer", Json::array()},
                            {"unused", Json::array_of(outcome.unused)},
                            {"known", Json::object()},
                            {"notes", Json::array_of(outcome.notes)}});
  for (const auto& [id, verdict, reason] : outcome.regressed.first)
    json.member("regressed")
        .push(Json::object({{"id", id}, {"verdict", name_of(verdict)}, {"reason", reason}}));
  for (const BaselineOutcome::Case& each : outcome.fixed.first) json.member("fixed").push(each.id);
  for (const BaselineOutcome::Case& each : outcome.newer.first) json.member("newer").push(each.id);
  for (const auto& [key, annotation] : outcome.known)
    json.member("known").set(key, Json::object({{"bug", annotation.bug}, {"reason", annotation.reason}}));
  return json;
}

Json to_json(const Summary& summary) {
  const Conditions& conditions = summary.conditions;
  Json json = Json::object({{"format", result_format},
                            {"engine", Json::object({{"name", summary.name}, {"version", summary.version}})},
                            {"counts", {}},
                            {"complete", summary.is_complete},
                            {"suiteVersion", summary.suite_version},
                            {"selection", summary.selection.json()},
                            {"standard", summary.held_to.json()},
                            {"strict", summary.is_strict},
                            {"conditions", Json::object({{"compositing", conditions.compositing()},
                                                         {"renderer", summary.renderer},
                                                         {"scale", conditions.scale},
                                                         {"arguments", Json::array_of(conditions.arguments)},
                                                         {"preferences", conditions.preferences}})},
                            {"launch", to_json(summary.launch, conditions.scripts)},
                            {"command", summary.command},
                            {"started", summary.started},
                            {"notes", Json::array_of(summary.all_notes())}});
  for (const Verdict verdict : verdicts) json.member("counts").set(name_of(verdict), summary.counts[verdict]);
  for (const auto& [name, hash] : summary.scripts)
    json.member("conditions").member("scripts").push(Json::object({{"name", name}, {"hash", hash}}));
  if (summary.shards > 1) json.set("shard", Json::array_of(std::array{summary.shard, summary.shards}));
  if (!summary.by_design.is_null()) json.set("byDesign", summary.by_design);
  if (!summary.calibration.is_null()) json.set("calibration", summary.calibration);
  if (summary.is_counted) {
    json.set("follows", Json::object());
    json.set("farSides", Json::array());
    json.set("findings", Json::array());
  }
  for (const auto& [point, reading] : summary.follows) json.member("follows").set(point, reading);
  for (const auto& [branch, tally] : summary.far_sides)
    json.member("farSides")
        .push(Json::object({{"branch", branch}, {"cases", tally.cases}, {"example", tally.example}}));
  for (const StoredFinding& each : summary.findings) json.member("findings").push(to_json(each));
  if (summary.baseline) json.set("baseline", to_json(*summary.baseline));
  return json;
}

Summary read_members(const Json& json) {
  const Json& conditions = json["conditions"];
  const Json& launch = json["launch"];
  Summary summary{.name = json["engine"]["name"].text(),
                  .version = json["engine"]["version"].text(),
                  .suite_version = json["suiteVersion"].to_long(),
                  .selection = StoredSelection::of(json["selection"]),
                  .shard = std::max(1L, json["shard"].at(0).to_long()),
                  .shards = std::max(1L, json["shard"].at(1).to_long()),
                  .held_to = StoredStandard::of(json["standard"]),
                  .is_strict = json["strict"].is_true(),
                  .conditions = {.uses_gpu = conditions["compositing"].text() == "gpu",
                                 .arguments = conditions["arguments"].texts(),
                                 .scripts = launch["scripts"].texts()},
                  .renderer = conditions["renderer"].text(),
                  .launch = {launch["kind"].text(), launch["command"].texts(), launch["binary"].text(),
                             launch["driver"].text(), launch["input"].text(), launch["library"].text(),
                             launch["persistent"].is_true(), launch["syntax"].text()},
                  .command = json["command"].text(),
                  .started = json["started"].text(),
                  .by_design = json["byDesign"],
                  .calibration = json["calibration"],
                  .is_complete = json["complete"].is_true()};
  if (conditions.has("scale")) summary.conditions.set_scale(conditions["scale"].text());
  for (const Json& each : conditions["preferences"].items())
    summary.conditions.preferences.set(each.key(), each);
  for (const Json& each : conditions["scripts"].items())
    summary.scripts.push_back({each["name"].text(), each["hash"].text()});
  for (const Json& note : json["notes"].items())
    (note.text().starts_with(start_of_time_note) ? summary.out_of_time : summary.notes.emplace_back()) =
        note.text();
  for (const Verdict verdict : verdicts) summary.counts[verdict] = json["counts"][name_of(verdict)].to_long();
  // The first release called a run complete before it had counted it, and left it so if it was interrupted.
  summary.is_counted = summary.counts.total() > 0 || json.has("findings");
  for (const Json& each : json["follows"].items()) summary.follows[each.key()] = each.text();
  for (const Json& each : json["farSides"].items())
    summary.far_sides[each["branch"].text()] = {each["cases"].to_long(), each["example"].text()};
  for (const Json& each : json["findings"].items())
    summary.findings.push_back({each["key"].text(), each["rule"].text(),
                                each.has("features") ? std::optional(each["features"].texts()) : std::nullopt,
                                each.has("tested") ? std::optional(each["tested"].is_true()) : std::nullopt});
  if (json.has("baseline")) summary.baseline = read_outcome(json["baseline"]);
  return summary;
}

}  // namespace

void BaselineOutcome::Listing::add(Case each) {
  constexpr long most_listed = 50;
  if (count++ < most_listed) first.push_back(std::move(each));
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
  return read_members(json);
}

void Summary::write(const std::filesystem::path& directory) const {
  write_file(directory / "summary.json", to_json(*this).pretty());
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
  const Json a = to_json(*this);
  const Json b = to_json(other);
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
