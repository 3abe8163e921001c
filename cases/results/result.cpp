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

}  // namespace

const auto& names_of(Fault /*fault*/) { return fault_names; }

void list_members(Members& json, Mismatch& mismatch) {
  json.always("field", mismatch.field);
  json.always("expected", mismatch.expected);
  json.always("actual", mismatch.actual);
  json.derived("error", std::abs(mismatch.actual - mismatch.expected));
  json.always("tolerance", mismatch.tolerance);
}

void list_members(Members& json, Exhibits::Images& images) {
  json.always("expected", images.expected);
  json.always("actual", images.actual);
  json.always("difference", images.difference);
  json.always("mask", images.mask);
}

void list_members(Members& json, Result& result) {
  json.always("id", result.id);
  json.if_set("source", result.source);
  json.always("rules", result.rules);
  json.always("verdict", result.verdict);
  json.if_set("reading", result.reading);
  json.if_set("reason", result.reason);
  is_bad(result.verdict) ? json.always("fault", result.fault) : json.if_set("fault", result.fault);
  json.if_set("farSide", result.far_side);
  json.if_set("follows", result.follows);
  if (!is_bad(result.verdict)) return json.if_set("query", result.query);
  json.if_set("flaky", result.is_flaky);
  json.if_set("recurs", result.recurs);
  json.always("symptom", result.symptom);
  json.always("plainness", result.plainness);
  json.if_set("query", result.query);
  json.if_set("actual", result.actual);
  json.if_set("expected", result.expected);
  json.if_set("askedAs", result.asked_as);
  json.if_set("mismatches", result.mismatches);
  json.if_set("images", result.images);
  json.if_set("diagnosis", result.diagnosis);
  json.if_set("fits", result.fits);
  json.if_set("resembles", result.resembles);
  json.if_set("finding", result.finding);
  json.if_set("paths", result.paths);
  json.if_set("motion", result.motion);
}

Result Result::of(Json json) {
  if (!verdict_named(json["verdict"].text()) || !json.has("id"))
    throw InputError(R"(a result needs an "id" and a known "verdict")");
  Result result{.rules = {}};
  Members::read(json, result);
  if (result.rules.empty()) result.rules = {""};
  // The rest is the migration from earlier releases.
  if (!result.query.is_null()) migrate_unknown_members(result.query);
  if (result.images && !json.has("symptom")) result.symptom = Symptom::picture;
  if (result.verdict == Verdict::error) result.symptom = Symptom::error;
  if (!json.has("fault")) result.fault = fault_of_earlier_release(result);
  return result;
}

std::string Result::line() const { return Members::write(*this).str() + '\n'; }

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
