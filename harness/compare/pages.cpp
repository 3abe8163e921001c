#include "harness/compare/pages.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/documents/matching.hpp"
#include "cases/documents/spelling.hpp"
#include "cases/io/json.hpp"
#include "harness/compare/facts.hpp"
#include "harness/compare/outlines.hpp"

namespace plumbline {
namespace {

void for_each_element(const MarkupElement& element, const std::function<void(const MarkupElement&)>& visit) {
  visit(element);
  for (const MarkupElement& child : element.children) for_each_element(child, visit);
}

/// A minifier may sort the classes.
std::string start_tag_of(const MarkupElement& element, const std::function<bool(const std::string&)>& shows) {
  std::string text = "<" + element.name;
  for (const auto& [name, value] : std::map(element.attributes.begin(), element.attributes.end())) {
    std::vector<std::string_view> words = words_in(value);
    if (name == "class") std::ranges::sort(words);
    const bool is_name = name == "id" || name == "class";
    if (is_name ? !words.empty() : name != "style" && shows(name))
      text += fmt::format(" {}=\"{}\"", name,
                          value == name && !is_name ? "" : fmt::format("{}", fmt::join(words, " ")));
  }
  return text + ">";
}

/// These are the parts of a page that are compared as text, by kind.
using Passages = std::map<std::string_view, std::vector<Difference::Side>>;

/// HTML supplies some elements where they are left out, and others make no box.
void add_passages(const MarkupElement& element, std::size_t depth, bool is_in_svg, const Survey& survey,
                  Passages& passages) {
  static const std::set<std::string> unseen{"html", "head", "body",   "tbody", "colgroup", "base",
                                            "link", "meta", "script", "style", "title"};
  is_in_svg = is_in_svg || element.name == "svg";
  const std::string tag = start_tag_of(element, [&](const std::string& name) {
    return is_in_svg || survey.selected_attributes.contains(name);
  });
  const bool is_seen = !unseen.contains(element.name);
  if (is_seen ||
      (tag.find(' ') != std::string::npos && (element.name == "html" || element.name.ends_with("body"))))
    passages[is_in_svg ? "its SVG" : "its elements"].push_back(
        {element.line, fmt::format("{} at depth {}", tag, depth)});
  std::string script = element.name == "script" ? element.text : "";
  for (const auto& [name, value] : element.attributes)
    script += name.starts_with("on") || name == "srcdoc" ? value : "";
  if (line_of_transform_in(script) > 0)
    passages["a script that may set a transform"].push_back({element.line, script});
  for (const MarkupElement& child : element.children)
    add_passages(child, depth + (is_seen ? 1 : 0), is_in_svg, survey, passages);
}

}  // namespace

void append_styles_of(const MarkupElement& page, Sheet& sheet) {
  std::map<std::string, long> counts;
  long links = 0;
  for_each_element(page, [&](const MarkupElement& element) {
    RuleConditions conditions = media_conditions(element.attribute("media"));
    const std::string relation = tidied(element.attribute("rel"));
    if (element.name == "link" && relation.find("stylesheet") != std::string::npos) {
      if (relation != "stylesheet" || element.find("disabled") != nullptr)
        conditions.emplace_back("an alternative sheet");
      sheet.append(fmt::format("@import {};", Json(element.attribute("href")).str()), element.line,
                   conditions);
      links += !sheet.unread.empty() && sheet.unread.back().rule.line == element.line ? 1 : 0;
    } else if (const std::string type = element.attribute("type");
               element.name == "style" && (type.empty() || comparable(type) == "text / css")) {
      // The rules of a sheet that is compared elsewhere stand between those of the page.
      if (links > 0) conditions.push_back(fmt::format("the styles after linked sheet {}", links));
      sheet.append(element.text, element.text_line, conditions);
    }
    const std::string tag = start_tag_of(element, [](const std::string&) { return false; });
    const long count = ++counts[tag];
    if (const std::string* style = element.find("style"))
      sheet.append_attribute(
          *style, element.line,
          fmt::format("the style of {}{}", tag, count > 1 ? fmt::format(" number {}", count) : ""));
  });
}

void compare_markup(const MarkupElement& before, const MarkupElement& after, const Survey& survey,
                    Differences& differences) {
  std::array<Passages, 2> passages;
  add_passages(before, 0, false, survey, passages[0]);
  add_passages(after, 0, false, survey, passages[1]);
  for (const std::string_view kind : {"its elements", "its SVG", "a script that may set a transform"}) {
    const std::vector<Difference::Side>& first = passages[0][kind];
    const std::vector<Difference::Side>& second = passages[1][kind];
    const auto [a, b] =
        std::ranges::mismatch(first, second, [&](const Difference::Side& one, const Difference::Side& other) {
          return kind == "its SVG" ? have_like_numbers(one.value, other.value, 0) : one.value == other.value;
        });
    if (a != first.end() || b != second.end())
      differences.all.push_back({"the page",
                                 fmt::format("the two differ in {}", kind),
                                 a != first.end() ? *a : Difference::Side{},
                                 b != second.end() ? *b : Difference::Side{},
                                 {},
                                 true});
  }
}

long line_of_transform_in(std::string text) {
  std::ranges::transform(text, text.begin(), lower_case);
  std::size_t first = std::string::npos;
  for (const std::string_view word :
       {"transform", "translate", "rotate", "scale", "perspective", "animat", "transition"})
    first = std::min(first, text.find(word));
  return first == std::string::npos ? 0
                                    : 1 + std::ranges::count(std::string_view(text).substr(0, first), '\n');
}

}  // namespace plumbline
