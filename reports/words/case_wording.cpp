
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <span>

#include "reports/words/wording.hpp"

namespace plumbline {
namespace {

std::string_view label_of_member(std::string_view name) {
  static const std::map<std::string_view, std::string_view> labels{
      {"underlying", "on top of"},        {"fromComposite", "composite of from"},
      {"toComposite", "composite of to"}, {"box", "size of the box"},
      {"fontSize", "font size"},          {"rootFontSize", "root font size"},
      {"was", "at first paint"},          {"points", "hit tests at"},
      {"scroll", "scrolled by"},          {"rootElement", "the root is"},
      {"interrupt", "then sent"},         {"strokeWidth", "stroke-width"},
      {"rectStyle", "style of its rect"}};
  return labels.contains(name) ? labels.at(name) : name;
}

std::string on_one_line(const Json& value) {
  if (!value.is_array()) return value.is_null() ? "not set" : value.is_object() ? value.str() : value.text();
  std::vector<std::string> parts;
  for (const Json& item : value.items())
    parts.push_back(item.is_array() ? "(" + on_one_line(item) + ")" : on_one_line(item));
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// Writes JSON as an indented list, without its punctuation.
class Outline {
 public:
  std::string text;

  void add_line(std::size_t depth, const std::string& line) {
    text += std::string(2 * depth, ' ') + line + '\n';
  }

  void add_members(const Json& object, std::size_t depth, std::initializer_list<std::string_view> told = {}) {
    for (const Json& member : object.items()) {
      if (std::ranges::count(told, member.key()) == 0) add_member(member, depth);
    }
  }

  void add_box(const Json& node, std::size_t depth) {
    const std::string numbered = fmt::format("box {}", boxes_++);
    add_line(depth, (node["name"].text().empty() ? numbered : node["name"].text()) + extent_of(node));
    add_members(node, depth + 1, {"name", "rect", "children", "svg"});
    for (const Json& shape : node["svg"].items()) add_shape(shape, depth + 1);
    for (const Json& child : node["children"].items()) add_box(child, depth + 1);
  }

 private:
  static std::string extent_of(const Json& node) {
    const Json& rect = node["rect"];
    return rect.is_null() ? ""
                          : fmt::format(", {} × {} at ({}, {})", rect.at(2).text(), rect.at(3).text(),
                                        rect.at(0).text(), rect.at(1).text());
  }

  void add_shape(const Json& shape, std::size_t depth) {
    const char* implied = shape.has("children") ? "g" : shape.has("path") ? "path" : "rect";
    add_line(depth, "SVG " + (shape.has("element") ? shape["element"].text() : implied) + extent_of(shape));
    add_members(shape, depth + 1, {"element", "rect", "children"});
    for (const Json& child : shape["children"].items()) add_shape(child, depth + 1);
  }

  void add_member(const Json& member, std::size_t depth) {
    const std::string label(label_of_member(member.key()));
    if (member.key() == "style") {
      for (const Json& each : member.items()) add_line(depth, each.key() + ": " + on_one_line(each));
    } else if (member.key() == "attributes") {
      for (const Json& each : member.items())
        add_line(depth, fmt::format(R"({}="{}")", each.key(), each.text()));
    } else if (member.key() == "calls") {
      for (const Json& call : member.items()) add_line(depth, "then " + call_in_words(call));
    } else if (member.is_object() || member.at(0).is_object()) {
      for (const Json& each : member.is_object() ? std::span(&member, 1) : std::span(member.items())) {
        add_line(depth, (member.key() == "keyframes" ? "keyframe" : label) + ":");
        add_members(each, depth + 1);
      }
    } else {
      add_line(depth, label + ": " + on_one_line(member));
    }
  }

  static std::string call_in_words(const Json& call) {
    const std::string& name = call.at(0).text();
    if (name == "set") return fmt::format("set {} to {}", call.at(1).text(), call.at(2).text());
    if (name == "receiver") return "go back to the matrix that this was called on";
    std::vector<std::string> arguments;
    for (std::size_t index = 1; index < call.size(); ++index) arguments.push_back(call.at(index).str());
    return fmt::format("{}({})", name, fmt::join(arguments, ", "));
  }

  long boxes_ = 0;
};

std::string task_of_animation(const Json& query, std::string_view property) {
  static const std::map<std::string, std::string_view> ways{
      {"transition", " with a transition"},
      {"keyframes", " with a @keyframes rule"},
      {"attribute", " with a transition that starts at an SVG attribute"},
      {"to-attribute", " with a transition that ends at an SVG attribute"},
      {"animate-element", " with SVG's animate element"},
      {"set-element", " with SVG's set element"}};
  const std::string& via = query["via"].text();
  return fmt::format("Animate {}{}, and read its value{}.", property, ways.contains(via) ? ways.at(via) : "",
                     via == "typed-om" ? " through Typed OM" : "");
}

std::string task_of(const Json& query, std::string_view property) {
  const std::string& op = query["op"].text();
  const std::string& via = query["via"].text();
  if (op == "interpolate") return task_of_animation(query, property);
  if (op == "parse") return "Set this on an element, and read it back from the element's style.";
  if (op == "decompose") return "Split this into its translation, scale, skew, perspective and rotation.";
  if (op == "matrix-api") return "Make this matrix, and read the result.";
  if (op == "element")
    return fmt::format("Give {} this style, and measure where it ends up.",
                       query.has("svg") ? "an SVG shape" : "a box");
  if (op == "svg-transform") {
    return fmt::format(
        "Give an SVG {} element this, and read {}.", query.has("element") ? query["element"].text() : "rect",
        query.has("read") ? "its transform." + query["read"].text() : "the transform that applies to it");
  }
  if (op == "scene") {
    return fmt::format("Draw these boxes on a canvas of {} × {} px. Each is indented under its parent.",
                       query["size"].at(0).text(), query["size"].at(1).text());
  }
  return fmt::format("{}, and read its computed value{}.",
                     via == "attribute" ? "Give an SVG shape this attribute" : "Set this on an element",
                     via == "typed-om" ? " through Typed OM" : "");
}

}  // namespace

CaseWording CaseWording::of(const Json& query) {
  const std::string& op = query["op"].text();
  const std::string& value = query["value"].text();
  const std::string property = query.has("property") ? query["property"].text() : "transform";
  Outline outline;
  if (op == "matrix-api") {
    outline.add_line(0, fmt::format("new DOMMatrix({})", value.empty() ? "" : query["value"].str()));
  } else if (op == "svg-transform" || query["via"].text() == "attribute") {
    if (!value.empty()) outline.add_line(0, fmt::format(R"({}="{}")", property, value));
  } else if (query.has("value")) {
    outline.add_line(0, property + ": " + value);
  }
  if (query.has("root")) outline.add_box(query["root"], 0);
  outline.add_members(
      query, 0,
      {"id", "source", "op", "property", "value", "via", "element", "read", "size", "root", "progress"});
  if (query.has("progress")) outline.add_line(0, "at: " + progress_in_words(query["progress"].to_double()));
  if (!outline.text.empty()) outline.text.pop_back();
  return {task_of(query, property), abridged_text(std::move(outline.text))};
}

}  // namespace plumbline
