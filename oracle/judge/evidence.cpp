#include "oracle/judge/evidence.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace plumbline {
namespace {

/// An invalid SVG attribute still leaves its element a matrix.
bool is_invalid(const Answer& expected) {
  return std::ranges::count(expected.flags, std::pair<std::string_view, bool>{"valid", false}) > 0;
}

}  // namespace

std::string either_of(const MemberNames& names) {
  std::string text;
  for (const std::string_view& name : names)
    text += fmt::format("{}\"{}\"", text.empty() ? "" : &name == &names.back() ? " or " : ", ", name);
  return text;
}

bool has_any_of(const MemberNames& given, const MemberNames& wanted) {
  return std::find_first_of(given.begin(), given.end(), wanted.begin(), wanted.end()) != given.end();
}

MemberNames value_members(const Query& query, const Answer& expected) {
  if (!expected.throws.empty()) return {"throws"};
  if (!expected.has_value()) return {expected.flags.front().first};
  if (query.op == Op::parse) return {"valid", "serialized"};
  if (query.op == Op::decompose) return {"translate", "scale", "skew", "perspective", "quaternion"};
  if (expected.find("point") != nullptr) return {"point"};
  if (expected.is_nan) return {"matrix"};
  if (expected.find("matrix") == nullptr) return {"resolved"};
  return is_invalid(expected) ? MemberNames{"valid", "matrix", "resolved", "points"}
                              : MemberNames{"matrix", "resolved", "points"};
}

MemberNames members_for_rule(const Query& query, const MemberNames* evidence, const Answer& expected) {
  if (!expected.has_value()) return {};
  if (evidence == nullptr) return query.op == Op::parse ? MemberNames{"serialized"} : MemberNames{};
  MemberNames wanted = *evidence;
  std::erase_if(wanted, [&](std::string_view name) {
    return name != expected.text_name && (name != "is2D" || query.op != Op::matrix_api);
  });
  return wanted;
}

std::vector<MemberNames> needed_members(const Query& query, const MemberNames* evidence,
                                        const Answer& expected) {
  std::vector<MemberNames> needs;
  if (query.op == Op::decompose && expected.has_value()) {
    for (const std::string_view part : value_members(query, expected)) needs.push_back({part});
  }
  const bool asks_more_than_attribute =
      !query.style.empty() || query.svg_animation || query.css_animation || !query.calls.empty();
  if (is_invalid(expected) && expected.has_value() && asks_more_than_attribute)
    needs.push_back({"matrix", "resolved", "points"});
  if (MemberNames wanted = members_for_rule(query, evidence, expected); !wanted.empty())
    needs.push_back(std::move(wanted));
  return needs;
}

}  // namespace plumbline
