#include "cases/io/review.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>
#include <span>
#include <utility>

#include "cases/io/pattern.hpp"
#include "oracle/css/tokens.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

using Names = std::initializer_list<std::string_view>;

/// Levenshtein's, with no regard to case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t changed = diagonal + (lower_case(letter) == lower_case(b[j - 1]) ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({changed, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

/// Goes through the objects of a query, with the names that each may have.
class Reviewer {
 public:
  /// `cause` says what is wrong with the member, and `is_unknown` that this is its name.
  using Object = std::function<void(const Json& member, const std::string& cause, bool is_unknown)>;

  explicit Reviewer(Object object) : object_(std::move(object)) {}

  void wrapper(const Json& json) { check(json, "line", {"id", "rules", "query"}); }

  void query(const Json& json) {
    const std::string& op = json["op"].text();
    const auto has = [&](Names own) {
      check(json, op, own,
            {"id", "source", "op", "property", "box", "fontSize", "rootFontSize", "viewport", "rules",
             "functions", "fromFunctions", "toFunctions", "underlyingFunctions", "numeric"});
    };
    if (op == "parse" || op == "decompose") has({"value"});
    const bool has_only_lists = op == "decompose" || op == "matrix-api" || op == "svg-transform";
    if (has_only_lists && json.has("property") && json["property"].text() != "transform")
      object_(json["property"], fmt::format(R"(can only be "transform" in "{}")", op), false);
    if (op == "compute") has({"value", "via", "style"});
    if (op == "interpolate") {
      has({"from", "to", "keyframes", "progress", "underlying", "fromComposite", "toComposite", "iteration",
           "interrupt", "via", "style"});
      keyframes(json);
      check(json["interrupt"], "interrupt", {"to", "progress"});
    }
    if (op == "matrix-api") has({"value", "calls"});
    if (op == "element") {
      has({"style", "svg"});
      check(json["svg"], "svg", {"rect", "path", "element", "strokeWidth", "viewBox", "attributes"});
    }
    if (op == "svg-transform") {
      has({"value", "element", "style", "read", "animate", "animation", "calls"});
      animation(json["animation"]);
      check(json["style"], "style", {"transform"});
      check(json["animate"], "animate",
            {"type", "from", "to", "by", "additive", "accumulate", "progress", "iteration"});
    }
    if (op == "scene") {
      has({"size", "root", "points", "rootElement"});
      node(json["root"]);
    }
  }

 private:
  void keyframes(const Json& json) {
    for (const Json& each : json["keyframes"].items())
      check(each, "keyframe", {"offset", "value", "composite"});
  }

  void animation(const Json& json) {
    check(json, "animation",
          {"op", "property", "from", "to", "keyframes", "progress", "underlying", "fromComposite",
           "toComposite", "iteration", "running"});
    keyframes(json);
    check_flag(json["running"]);
  }

  void node(const Json& json) {
    check(json, "node",
          {"rect", "name", "color", "style", "scroll", "animation", "children", "svg", "viewBox", "was"});
    for (const Json* given : {&json["animation"], &json["was"]["animation"]}) {
      for (const Json& each : given->is_array() ? std::span(given->items()) : std::span(given, 1))
        animation(each);
    }
    for (const Json& each : json["svg"].items()) shape(each);
    for (const Json& each : json["children"].items()) node(each);
  }

  void shape(const Json& json) {
    check(json, "shape",
          {"rect", "path", "element", "color", "stroke", "strokeWidth", "viewBox", "preserveAspectRatio",
           "attributes", "style", "children", "gradient", "pattern", "clip", "mask"});
    const Names shared{"transform", "style", "units"};
    check(json["gradient"], "gradient", {"from", "to", "colors", "radial"}, shared);
    check_flag(json["gradient"]["radial"]);
    check(json["pattern"], "pattern", {"size", "rect", "rectStyle"}, shared);
    for (const char* name : {"clip", "mask"}) check(json[name], name, {"rect", "rectStyle"}, shared);
    for (const Json& each : json["children"].items()) shape(each);
  }

  void check(const Json& object, std::string_view kind, Names own, Names common = {}) {
    if (!object.is_object()) return;
    for (const Json& member : object.items()) {
      const std::string& name = member.key();
      if (name.starts_with(own_data_prefix)) continue;
      if (std::ranges::find(own, name) == own.end() && std::ranges::find(common, name) == common.end()) {
        std::vector<std::string_view> known(own);
        known.insert(known.end(), common);
        const auto nearest = std::ranges::min(
            known, {}, [&](std::string_view each) { return edit_distance(name.substr(0, 60), each); });
        object_(
            member,
            fmt::format(
                R"(is not a member of "{}"; the nearest one is "{}". For data of your own, start the name with "{}")",
                kind, nearest, own_data_prefix),
            true);
      } else if (&object[name] != &member && kind != "style") {
        object_(member, "is given twice", false);
      }
    }
  }

  void check_flag(const Json& member) {
    if (!member.is_null() && !member.is_boolean()) object_(member, "must be true or false", false);
  }

  Object object_;
};

Reviewer refusing_reviewer() {
  return Reviewer([](const Json& member, const std::string& cause, bool /*is_unknown*/) {
    throw QueryError(fmt::format(R"("{:.60}" {})", member.key(), cause));
  });
}

void rename_as_own(Json& json, const std::set<const Json*>& members) {
  Json renamed = Json::object();
  bool has_any = false;
  for (std::size_t index = 0; index < json.size(); ++index) {
    has_any = has_any || members.contains(&json.at(index));
    rename_as_own(json.item(index), members);
  }
  if (!has_any) return;
  for (const Json& member : json.items())
    renamed.set(members.contains(&member) ? std::string(own_data_prefix) + member.key() : member.key(),
                member);
  for (std::size_t left = json.size(); left > 0; --left) json.erase_at(left - 1);
  for (const Json& member : renamed.items()) json.set(member.key(), member);
}

void tidy_declarations(Json& style) {
  static const Pattern ending(R"(\s*(!\s*important)?[\s;]*$)", Pattern::Letters::in_any_case);
  constexpr std::size_t longest_ending = 100;
  std::vector<std::pair<std::string, std::string>> important;
  for (std::size_t index = 0; index < style.size(); ++index) {
    const std::string& value = style.at(index).text();
    if (value.find_first_of(";!") == std::string::npos) continue;
    const auto found = ending.first_in(value.substr(value.size() - std::min(value.size(), longest_ending)));
    const std::string meant = value.substr(0, value.size() - found.at(0).size());
    if (!found.at(1).empty()) important.emplace_back(style.at(index).key(), meant);
    style.replace_at(index, meant);
  }
  for (const auto& [name, value] : important) {
    style.erase(name);
    style.set(name, value);
  }
}

}  // namespace

void tidy_styles(Json& query) {
  for (std::size_t index = 0; index < query.size(); ++index) {
    Json& member = query.item(index);
    if (member.key().starts_with(own_data_prefix)) continue;
    (member.key() == "style" || member.key() == "rectStyle" || member.key() == "was") && member.is_object()
        ? tidy_declarations(member)
        : tidy_styles(member);
  }
}

void require_known_members(const Json& query) { refusing_reviewer().query(query); }

void migrate_unknown_members(Json& query) {
  std::set<const Json*> unknown;
  Reviewer([&](const Json& member, const std::string& /*cause*/, bool is_unknown) {
    if (is_unknown) unknown.insert(&member);
  }).query(query);
  if (!unknown.empty()) rename_as_own(query, unknown);
}

bool is_header(const Json& line) { return line.has("plumbline") && !line.has("op"); }

Json query_in(Json line) {
  const bool is_wrapped = line["query"].is_object();
  const bool is_stored = is_wrapped && (line.has("accept") || line.has("verdict"));
  if (is_wrapped && !is_stored) refusing_reviewer().wrapper(line);
  Json query = std::move(is_wrapped ? line.member("query") : line);
  tidy_styles(query);
  is_stored ? migrate_unknown_members(query) : require_known_members(query);
  return query;
}

}  // namespace plumbline
