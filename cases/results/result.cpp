#include "cases/results/result.hpp"

#include <cmath>

#include "cases/io/members.hpp"
#include "cases/io/review.hpp"

namespace plumbline {
namespace {

/// Earlier releases stored no fault, so this one place reads it back out of their sentences.
Fault fault_of_earlier_release(const Result& result) {
  using enum Fault;
  const std::string& reason = result.reason;
  const auto says = [&](std::string_view words) { return reason.find(words) != std::string::npos; };
  if (result.verdict == Verdict::skip)
    return reason.starts_with("unsupported")        ? unsupported
           : reason.starts_with("partial answer: ") ? partial
                                                    : other;
  if (result.verdict == Verdict::error)
    return result.actual.has("error")                          ? refused
           : !result.actual.is_null() || says("an unreadable") ? unreadable
                                                               : no_answer;
  if (result.verdict != Verdict::fail) return other;
  if (result.symptom == Symptom::validity)
    return reason.ends_with("true") ? valid_rejected : invalid_accepted;
  if (result.symptom == Symptom::picture)
    return says(" should be in front of ") ? wrong_order
           : says(" should not be painted") || says("should be blank") || says(" between #fdfdfd and #ffffff")
               ? stray_box
           : says(" should be painted") ? missing_box
                                        : wrong_color;
  if (result.expected["throws"] != result.actual["throws"])
    return result.expected.has("throws") ? exception_missing : exception_thrown;
  return reason.starts_with("\"is2D\"") ? wrong_is_2d : other;
}

/// A number that is not finite is written as a string.
double any_number(const Json& json) {
  return json.text().ends_with("Infinity") ? (json.text().starts_with('-') ? -HUGE_VAL : HUGE_VAL)
                                           : json.to_double();
}

}  // namespace

Result Result::of(Json json) {
  const auto verdict = verdict_named(json["verdict"].text());
  if (!verdict || !json.has("id")) throw InputError(R"(a result needs an "id" and a known "verdict")");
  Result result{.id = json["id"].text(),
                .source = json["source"].text(),
                .rules = json["rules"].size() > 0 ? json["rules"].texts() : Names{""},
                .verdict = *verdict,
                .reading = json["reading"].text(),
                .reason = json["reason"].text(),
                .far_side = json["farSide"].text()};
  for (const Json& point : json["follows"].items()) result.follows[point.key()] = point.texts();
  if (json.has("query")) migrate_unknown_members(result.query = std::move(json.member("query")));
  if (is_bad(*verdict)) {
    result.is_flaky = json["flaky"].is_true();
    if (json.has("recurs")) result.recurs = json["recurs"].is_true();
    // The first release stored no symptom.
    result.symptom = *verdict == Verdict::error
                         ? Symptom::error
                         : named<Symptom>(symptom_names, json["symptom"])
                               .value_or(json.has("images") ? Symptom::picture : Symptom::numbers);
    if (json.has("plainness")) result.plainness = json["plainness"].to_double();
    result.actual = std::move(json.member("actual"));
    result.expected = std::move(json.member("expected"));
    result.asked_as = std::move(json.member("askedAs"));
    for (const Json& each : json["mismatches"].items())
      result.mismatches.push_back({each["field"].text(), any_number(each["expected"]),
                                   any_number(each["actual"]), any_number(each["tolerance"])});
    if (const Json& images = json["images"]; !images.is_null())
      result.images = {images["expected"].text(), images["actual"].text(), images["difference"].text(),
                       images["mask"].text()};
    result.diagnosis = json["diagnosis"].text();
    result.fits = json["fits"].texts();
    result.resembles = json["resembles"].texts();
    result.finding = json["finding"].text();
    result.paths = json["paths"].texts();
    for (const Json& step : json["motion"].items())
      result.motion.push_back({step.at(0).text(), step.at(1).text()});
  }
  result.fault = json.has("fault") ? named<Fault>(fault_names, json["fault"]).value_or(Fault::other)
                                   : fault_of_earlier_release(result);
  return result;
}

std::string Result::line() const {
  Json json = Json::object({{"id", id}});
  set_unless_empty(json, "source", source);
  json.set("rules", Json::array_of(rules));
  json.set("verdict", name_of(verdict));
  set_unless_empty(json, "reading", reading);
  set_unless_empty(json, "reason", reason);
  if (is_bad(verdict) || fault != Fault::other)
    json.set("fault", fault_names[static_cast<std::size_t>(fault)]);
  set_unless_empty(json, "farSide", far_side);
  for (const auto& [point, readings] : follows) json.member("follows").set(point, Json::array_of(readings));
  if (is_flaky) json.set("flaky", true);
  if (recurs) json.set("recurs", *recurs);
  if (is_bad(verdict)) {
    json.set("symptom", name_of(symptom));
    json.set("plainness", plainness);
  }
  for (const auto& [name, value] :
       {std::pair{"query", &query}, {"actual", &actual}, {"expected", &expected}, {"askedAs", &asked_as}}) {
    if (!value->is_null()) json.set(name, *value);
  }
  for (const auto& [field, due, given, tolerance] : mismatches)
    json.member("mismatches")
        .push(Json::object({{"field", field},
                            {"expected", due},
                            {"actual", given},
                            {"error", std::abs(given - due)},
                            {"tolerance", tolerance}}));
  if (images)
    json.set("images", Json::object({{"expected", images->expected},
                                     {"actual", images->actual},
                                     {"difference", images->difference},
                                     {"mask", images->mask}}));
  set_unless_empty(json, "diagnosis", diagnosis);
  set_unless_empty(json, "fits", fits);
  set_unless_empty(json, "resembles", resembles);
  set_unless_empty(json, "finding", finding);
  set_unless_empty(json, "paths", paths);
  for (const auto& step : motion) json.member("motion").push(Json::array_of(step));
  return json.str() + '\n';
}

void Result::keep_answer(const Json& answer) {
  constexpr std::size_t longest = 4096;
  const std::string text = answer.str();
  actual = text.size() <= longest ? answer : Json::object({{"abridged", text.substr(0, longest)}});
  if (actual.is_object()) actual.erase("id");
}

bool Result::has_whole_answer() const { return !actual.has("abridged") && !rewritten(); }

std::optional<std::string> Result::rewritten() const {
  return actual.has("rewritten") ? std::optional(actual["rewritten"].text()) : std::nullopt;
}

bool has_verdict(const std::string& line, Verdict verdict) {
  // Inside a string these quotes would be escaped, so the first match is the member itself.
  constexpr std::string_view member = R"("verdict":")";
  const std::size_t at = line.find(member);
  return at != std::string::npos &&
         std::string_view(line).substr(at + member.size()).starts_with(name_of(verdict));
}

bool has_diagnosis(const std::string& line) { return line.find(R"(,"diagnosis":")") != std::string::npos; }

bool has_id_that_starts(const std::string& line, std::string_view start) {
  return line.starts_with(std::string(R"({"id":")").append(start));
}

}  // namespace plumbline
