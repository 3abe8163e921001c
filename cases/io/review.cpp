#include "cases/io/review.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include "cases/io/pattern.hpp"
#include "oracle/css/tokens.hpp"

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

class Reviewer {
 public:
  std::vector<IgnoredMember> ignored;

  void query(const Json& json) {
    const std::string& op = json["op"].text();
    const auto has = [&](Names own) {
      check(json, op, own,
            {"id", "source", "op", "property", "box", "fontSize", "rootFontSize", "viewport", "rules",
             "functions", "fromFunctions", "toFunctions", "underlyingFunctions", "numeric"});
    };
    if (op == "parse" || op == "decompose") has({"value"});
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
      if (std::ranges::find(own, name) == own.end() && std::ranges::find(common, name) == common.end()) {
        std::vector<std::string_view> known(own);
        known.insert(known.end(), common);
        const std::string shown = name.substr(0, 60);
        const auto nearest =
            std::ranges::min(known, {}, [&](std::string_view each) { return edit_distance(shown, each); });
        ignored.push_back(
            {shown, fmt::format(R"(is not a member of "{}", and is ignored; the nearest one is "{}")", kind,
                                nearest)});
      } else if (&object[name] != &member && kind != "style") {
        ignored.push_back({name, "is given twice, and only the last counts"});
      }
    }
  }

  void check_flag(const Json& member) {
    if (!member.is_null() && !member.is_boolean())
      ignored.push_back({member.key(), "is neither true nor false, and counts as false"});
  }
};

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
    (member.key() == "style" || member.key() == "rectStyle" || member.key() == "was") && member.is_object()
        ? tidy_declarations(member)
        : tidy_styles(member);
  }
}

std::vector<IgnoredMember> ignored_members(const Json& query) {
  Reviewer reviewer;
  reviewer.query(query);
  return std::move(reviewer.ignored);
}

const Warnings::Warning* Warnings::add(const IgnoredMember& member, const std::string& place) {
  // A file can have any number of names, and a summary cannot.
  constexpr std::size_t most_names = 100;
  const auto known = std::ranges::find(warnings_, member.name, &Warning::name);
  if (known != warnings_.end() || warnings_.size() > most_names) {
    ++(known != warnings_.end() ? *known : warnings_.back()).count;
    return nullptr;
  }
  if (warnings_.size() == most_names)
    return &warnings_.emplace_back(Warning{"", place + ": from here on, still more members are ignored", 1});
  return &warnings_.emplace_back(
      Warning{member.name, fmt::format(R"({}: "{}" {})", place, member.name, member.explanation), 1});
}

}  // namespace plumbline
