#include "harness/compare/facts.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/documents/matching.hpp"
#include "cases/documents/spelling.hpp"
#include "cases/io/json.hpp"
#include "cases/selection.hpp"
#include "harness/compare/property_table.hpp"
#include "harness/system/embedded.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

const Json& element_table() {
  static const Json table = Json::parse(harness_file("compare/elements.json"));
  return table;
}

/// Says whether the drawing shows all that a property can do while it does not change.
bool is_drawn(const std::string& name, const std::string& value) {
  static const std::vector<std::string> globs = element_table()["drawn"].texts();
  if (name == "clip-path" || name == "filter" || name.starts_with("mask"))
    return value == "none" || value.starts_with("url(");
  if (property_named(name)) return can_draw(name, value, true) && variables_in(value).empty();
  return matches_any(globs, name);
}

/// The unit px says nothing, nor does the form of a separator between two numbers. The words keep their
/// places.
std::pair<std::string, std::vector<double>> words_and_numbers(std::string_view text) {
  std::pair<std::string, std::vector<double>> parts;
  auto& [words, numbers] = parts;
  while (!text.empty()) {
    const std::size_t length = number_length(text);
    if (length == 0) {
      if (text.front() > ' ' || text.front() < 0 || !words.ends_with(' '))
        words += text.front() <= ' ' && text.front() >= 0 ? ' ' : text.front();
      text.remove_prefix(1);
      continue;
    }
    for (const std::string_view separator : {"0 , ", "0 ,", "0, ", "0,", "0 "}) {
      if (words.ends_with(separator)) words.resize(words.size() - separator.size() + 1);
    }
    words += '0';
    numbers.push_back(Json(text.substr(0, length)).to_double());
    text.remove_prefix(length + (text.substr(length).starts_with("px") ? 2 : 0));
  }
  return parts;
}

bool is_shape(const MarkupElement& element) {
  return std::ranges::count(std::array{"circle", "ellipse", "foreignObject", "image", "line", "path",
                                       "polygon", "polyline", "rect", "text"},
                            element.name) > 0;
}

std::string all_attributes_of(const MarkupElement& element) {
  std::map<std::string, std::string> attributes(element.attributes.begin(), element.attributes.end());
  std::string text = element.name;
  for (const auto& [name, value] : attributes) {
    if (name != "id" && name != "class" && name != "style") text += fmt::format(" {}=\"{}\"", name, value);
  }
  return text;
}

}  // namespace

bool have_like_numbers(std::string_view before, std::string_view after, double tolerance) {
  if (before == after) return true;
  const auto first = words_and_numbers(before);
  const auto second = words_and_numbers(after);
  return first.first == second.first &&
         std::ranges::equal(first.second, second.second,
                            [&](double a, double b) { return std::abs(a - b) <= tolerance; });
}

const std::string* own_value_of(const MarkupElement& element, std::string_view name) {
  const std::string* value = find_declaration(element.style, name);
  return value != nullptr ? value : element.find(name);
}

FactFinder::FactFinder(SvgDrawer& drawer) : drawer_(drawer) {
  for (const MarkupElement* each : drawer.document.elements) {
    if (each->name.starts_with("animate") || each->name == "set")
      ordinals_.emplace(each, ordinals_.size() + 1);
  }
}

/// A time may be that of another element's event, as in `a.end + 1s` (SVG 1.1, §19.2.8).
std::string FactFinder::with_references_numbered(const std::string& times) const {
  std::string text;
  for (const std::string_view word : words_in(times, ";")) {
    const std::size_t dot = word.find('.');
    const MarkupElement* other = drawer_.document.element_at(fmt::format("#{}", word.substr(0, dot)));
    const auto found = ordinals_.find(other);
    text += other == nullptr || dot == std::string_view::npos ? std::string(word)
            : found != ordinals_.end() ? fmt::format("(animation {}){}", found->second, word.substr(dot))
                                       : fmt::format("(the {}){}", other->name, word.substr(dot));
    text += times.find(';', word.end() - times.data()) == static_cast<std::size_t>(word.end() - times.data())
                ? "; "
                : " ";
  }
  return text;
}

std::vector<std::pair<Fact, bool>> FactFinder::animations_of(const MarkupElement& element) const {
  std::vector<std::pair<Fact, bool>> facts;
  for (const MarkupElement* animation : drawer_.document.animations_of(element)) {
    const std::string name = animation->attribute("attributeName", "transform");
    const bool is_paint =
        (is_harmless_property(name) && !name.starts_with("stroke-dash") && name != "stroke-width") ||
        name == "opacity" || name == "display";
    std::string text;
    for (const auto& [key, value] : std::map(animation->attributes.begin(), animation->attributes.end())) {
      if (key == "id" || key == "href" || key == "class" || key == "attributeType") continue;
      text += fmt::format("{}=\"{}\" ", key,
                          key == "begin" || key == "end" ? with_references_numbered(value) : value);
    }
    text += attributes_of(*animation);
    // An attribute such as x means nothing to the path that a rectangle may have become.
    if (!is_paint && !name.ends_with("ransform") && !name.starts_with("stroke"))
      text += fmt::format("on=\"{}\" ", element.name);
    // Without a first value, an animation starts from the element's own.
    if (const std::string* own = own_value_of(element, name);
        own != nullptr && !is_paint && !name.ends_with("ransform") && animation->find("values") == nullptr &&
        animation->find("from") == nullptr)
      text += fmt::format("own=\"{}\" ", *own);
    facts.emplace_back(Fact{animation->name, text, animation->line, 0}, !is_paint);
  }
  return facts;
}

std::string FactFinder::style_of(const MarkupElement& element) const {
  std::map<std::string, std::string> values;
  const auto take_in = [&](const std::string& name, const std::string& value, std::string_view state) {
    for (const Longhand& each : longhands_of({name, value})) {
      if (sets_font_metrics(each.name)) continue;
      std::string& known = values[fmt::format("{}{}", each.name, state)];
      known = each.is_certain || known == each.value ? each.value : fmt::format("{} {}", known, each.value);
    }
  };
  for (const std::string_view name : {"clip-path", "filter", "mask"}) {
    if (const std::string* value = element.find(name);
        value != nullptr && !is_drawn(std::string(name), *value))
      take_in(std::string(name), *value, "");
  }
  for (const auto& [name, value] : element.style) {
    if (!is_drawn(name, value)) take_in(name, value, "");
  }
  std::set<std::string> selectors;
  for (const auto& [selector, rule] : element.changing_rules) {
    for (const CssDeclaration& each : rule->declarations) {
      if (longhands_of(each).empty()) continue;
      selectors.insert(fmt::format("{} {}", text_of(*selector), fmt::join(rule->conditions, " ")));
      if (const std::string* value = find_declaration(element.style_in_every_state, each.name))
        take_in(each.name, *value, " in other states");
    }
  }
  std::string text;
  bool is_animated = false;
  for (const auto& [name, value] : values) {
    const CountedProperty* counted = counted_property(name);
    // As a string, the name of an animation keeps the case of its letters.
    if (counted == nullptr || comparable(value) != counted->initial)
      text += fmt::format("{}: {}; ", name,
                          name.starts_with("animation-name") ? Json(verbatim(value)).str() : value);
    is_animated = is_animated || name.starts_with("animation") || name.starts_with("transition");
  }
  // What an animation or another state gives is interpolated with these, and turns about this origin.
  for (const PropertyInfo& info : properties()) {
    const std::string* value = own_value_of(element, info.name);
    if (value != nullptr && (is_animated || !selectors.empty()))
      text += fmt::format("{}: {}; ", info.name, *value);
  }
  for (const auto& [name, value] : element.style) {
    if (is_custom_property(name) && !is_color(value)) text += fmt::format("{}: {}; ", name, value);
  }
  return selectors.empty()
             ? text
             : fmt::format("{}by {}", text, Json(fmt::format("{}", fmt::join(selectors, ", "))).str());
}

std::string FactFinder::attributes_of(const MarkupElement& element) const {
  const SvgDocument& document = drawer_.document;
  const bool has_templates = element.name == "pattern" || element.name.ends_with("Gradient");
  const std::vector<const MarkupElement*> chain =
      has_templates ? document.with_templates(element) : std::vector{&element};
  std::string text;
  std::vector<Json> listed;
  for (const Json& kind : element_table()["attributes"].items()) {
    if (matches_any({kind.key()}, element.name)) std::ranges::copy(kind.items(), std::back_inserter(listed));
  }
  for (const Json& each : listed) {
    const auto holder = std::ranges::find_if(
        chain, [&](const MarkupElement* link) { return own_value_of(*link, each.key()) != nullptr; });
    if (holder == chain.end() || have_like_numbers(*own_value_of(**holder, each.key()), each.text(), 0))
      continue;
    const std::string& value = *own_value_of(**holder, each.key());
    const MarkupElement* named = each.key() == "href" ? document.element_at(value) : nullptr;
    text += fmt::format("{}=\"{}\" ", each.key(), named != nullptr ? all_attributes_of(*named) : value);
  }
  if (element.name == "text") text += fmt::format("content=\"{}\" ", fmt::join(words_in(element.text), " "));
  if (element.name == "stop") {
    const auto value_of = [&](std::string_view name, const char* initial) {
      return own_value_of(element, name) != nullptr ? *own_value_of(element, name) : initial;
    };
    // The colour is in letters, so that none of it is taken for a number that may be rounded.
    std::string color = drawer_.color_of(value_of("stop-color", "black"), "1").value_or("");
    std::ranges::transform(color, color.begin(), [](char each) {
      return each >= '0' && each <= '9' ? static_cast<char>(each - '0' + 'g') : each;
    });
    return fmt::format("{} {} {} ", svg_length(element.attribute("offset", "0"), 1, 0).value_or(0), color,
                       svg_length(value_of("stop-opacity", "1"), 1, 0).value_or(1));
  }
  const auto parent =
      std::ranges::find_if(chain, [](const MarkupElement* link) { return !link->children.empty(); });
  const bool has_outlines = element.name == "pattern" || element.name == "mask" || element.name == "marker";
  for (std::size_t index = 0; parent != chain.end() && !has_outlines && index < (*parent)->children.size();
       ++index) {
    const MarkupElement& child = (*parent)->children[index];
    if (const std::string own = attributes_of(child); !own.empty())
      text += fmt::format("{}; {}", child.name, own);
  }
  return text;
}

std::string FactFinder::inherited_of(std::string_view kind,
                                     const std::function<const std::string*(std::string_view)>& find) {
  std::string text;
  for (const Json& each : element_table()["inherited"][kind].items()) {
    const std::string* value = find(each.key());
    if (value != nullptr && comparable(*value) != each.text())
      text += fmt::format(" {}: {}", each.key(), comparable(*value));
  }
  return text;
}

std::vector<Fact> FactFinder::facts_beside(const std::set<const MarkupElement*>& drawn) const {
  std::vector<Fact> facts;
  std::set<const MarkupElement*> changing;
  bool has_scripts = false;
  for (const MarkupElement* element : drawer_.document.elements) {
    std::string script = element->name == "script" ? element->attribute("href") + element->text : "";
    for (const auto& [name, value] : element->attributes)
      script += name.starts_with("on") ? fmt::format("{}={} ", name, value) : "";
    has_scripts = has_scripts || !script.empty();
    if (!script.empty()) facts.push_back({"a script", script, element->line, 0});
    if (element->name == "view") facts.push_back({"a view", attributes_of(*element), element->line, 0});
    if (element->find("systemLanguage") != nullptr)
      facts.push_back({"a choice of language", element->attribute("systemLanguage"), element->line, 0});
  }
  long shapes = 0;
  for (const MarkupElement* element : drawer_.document.elements) {
    std::string own;
    for (const auto& [fact, needs_space] : animations_of(*element)) own += fact.text;
    const std::string style = style_of(*element);
    // A file that draws nothing is there for others to take parts from.
    const bool may_change = (drawn.empty() && element->parent != nullptr && element->find("id") != nullptr) ||
                            !own.empty() || !element->changing_rules.empty() ||
                            style.find("animation") != std::string::npos ||
                            changing.contains(element->parent) || (has_scripts && element->parent != nullptr);
    if (may_change) changing.insert(element);
    // What lies in a hidden group is there with the group's transform, and so is each group that lacks an
    // outline.
    const bool is_graphic = !ordinals_.contains(element) && element->name != "stop" &&
                            element->name != "mpath" && element->name != "tspan" &&
                            element->parent != nullptr &&
                            (!own.empty() || element->find("transform") != nullptr || is_shape(*element) ||
                             element->name == "use" || !style.empty());
    shapes += drawn.contains(element) && is_shape(*element) ? 1 : 0;
    if (!may_change || !is_graphic || drawn.contains(element)) continue;
    std::string text =
        fmt::format("{} {} {} over {} shapes", all_attributes_of(*element), own, comparable(style), shapes);
    for (const MarkupElement* each = element; each != nullptr; each = each->parent) {
      if (const std::string* transform = own_value_of(*each, "transform")) text += " in " + *transform;
    }
    facts.push_back({"an element that is not drawn until something changes", text, element->line, 0});
  }
  return facts;
}

}  // namespace plumbline
