#include "cases/documents/svg_document.hpp"

#include "cases/documents/cascade.hpp"
#include "cases/documents/matching.hpp"
#include "cases/documents/spelling.hpp"
#include "oracle/element/other_properties.hpp"

namespace plumbline {
namespace {

/// A drawing program gives each colour a class, so there may be as many rules as elements. This files each
/// selector under a class or an id that its subject must have.
class RuleIndex {
 public:
  explicit RuleIndex(const Sheet& sheet) {
    for (const StyleRule& rule : sheet.rules) {
      for (const Selector& selector : rule.selectors) {
        std::string key;
        for (const SimpleSelector& part : selector.back().parts) {
          if (part.kind == SimpleSelector::Kind::id || part.kind == SimpleSelector::Kind::class_name)
            key = part.name;
        }
        entries_[key].emplace_back(&selector, &rule);
      }
    }
  }

  [[nodiscard]] Declarations style_of(MarkupElement& element, bool in_every_state) const {
    std::vector<Candidate> candidates;
    const std::string names = element.attribute("class") + " " + element.attribute("id");
    std::vector<std::string_view> keys = words_in(names);
    keys.emplace_back();
    for (const std::string_view key : keys) {
      const auto found = entries_.find(key);
      if (found == entries_.end()) continue;
      for (const auto& [selector, rule] : found->second) {
        if ((!in_every_state && !rule->conditions.empty()) || !matches(*selector, element, in_every_state))
          continue;
        if (is_changing(*selector, *rule)) element.changing_rules.emplace_back(selector, rule);
        for (const CssDeclaration& each : rule->declarations)
          candidates.push_back({&each, rule, specificity_of(*selector)});
      }
    }
    for (const CssDeclaration& each : element.style_attribute) candidates.push_back({&each});
    std::ranges::stable_sort(candidates, &Candidate::yields_to);
    Declarations style;
    for (const Candidate& each : candidates) {
      if (!is_dropped(*each.declaration))
        style.emplace_back(canonical_name(each.declaration->name), each.declaration->value);
    }
    return style;
  }

 private:
  std::map<std::string, std::vector<std::pair<const Selector*, const StyleRule*>>, std::less<>> entries_;
};

}  // namespace

void SvgDocument::link(MarkupElement& element, std::vector<MarkupElement*>& all) {
  all.push_back(&element);
  if (const std::string* id = element.find("id")) ids_.emplace(*id, &element);
  if (const std::string* style = element.find("style"))
    element.style_attribute = parse_block_contents(*style, element.line_of("style")).top.declarations;
  if (element.name == "style" && element.attribute("type", "text/css") == "text/css")
    sheet.append(element.text, element.text_line, media_conditions(element.attribute("media")));
  for (MarkupElement& child : element.children) {
    child.parent = &element;
    link(child, all);
  }
}

void SvgDocument::prepare() {
  std::vector<MarkupElement*> all;
  link(root, all);
  elements.assign(all.begin(), all.end());
  const RuleIndex index(sheet);
  for (MarkupElement* element : all) {
    element->style = index.style_of(*element, false);
    element->style_in_every_state = sheet.rules.empty() ? element->style : index.style_of(*element, true);
    if (!element->name.starts_with("animate") && element->name != "set") continue;
    const std::string* reference = element->find("href");
    animations_[reference != nullptr ? element_at(*reference) : element->parent].push_back(element);
  }
}

const MarkupElement* SvgDocument::element_at(std::string_view reference) const {
  std::string target(reference);
  if (Tokens tokens(reference, Tokens::Syntax::style_sheet);
      tokens.at(Token::Kind::url) || tokens.skip_function("url"))
    target = components_of(reference).size() == 1 ? tokens.peek().text : "";
  const auto found = target.starts_with('#') ? ids_.find(target.substr(1)) : ids_.end();
  return found != ids_.end() ? found->second : nullptr;
}

std::vector<const MarkupElement*> SvgDocument::with_templates(const MarkupElement& server) const {
  constexpr std::size_t longest_chain = 100;
  std::vector<const MarkupElement*> chain;
  for (const MarkupElement* each = &server; each != nullptr && chain.size() < longest_chain;
       each = element_at(each->attribute("href")))
    chain.push_back(each);
  return chain;
}

std::span<const MarkupElement* const> SvgDocument::animations_of(const MarkupElement& element) const {
  const auto found = animations_.find(&element);
  return found != animations_.end() ? std::span(found->second) : std::span<const MarkupElement* const>();
}

bool is_changing(const Selector& selector, const StyleRule& rule) {
  return !rule.conditions.empty() || std::ranges::any_of(selector, [](const CompoundSelector& each) {
    return std::ranges::count(each.parts, SimpleSelector::Kind::pseudo_class, &SimpleSelector::kind) > 0;
  });
}

std::string_view transform_attribute_of(const MarkupElement& element) {
  return element.name.ends_with("Gradient") ? "gradientTransform"
         : element.name == "pattern"        ? "patternTransform"
                                            : "transform";
}

}  // namespace plumbline
