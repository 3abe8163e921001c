#include "cases/documents/matching.hpp"

#include <algorithm>
#include <span>

#include "cases/io/json.hpp"
#include "oracle/css/tokens.hpp"

namespace plumbline {
namespace {

using PartKind = SimpleSelector::Kind;

bool has_word(std::string_view text, std::string_view word) {
  return std::ranges::count(words_in(text), word) > 0;
}

bool has_attribute(const SimpleSelector& part, const MarkupElement& element) {
  const std::string* value = element.find(std::string_view(part.name).substr(part.name.find('|') + 1));
  if (value == nullptr || part.argument.empty()) return value != nullptr;
  const std::string wanted = part.argument.substr(1);
  switch (part.argument.front()) {
    case '~': return has_word(*value, wanted);
    case '^': return value->starts_with(wanted);
    case '$': return value->ends_with(wanted);
    case '*': return value->find(wanted) != std::string::npos;
    case '|': return *value == wanted || value->starts_with(wanted + "-");
    default: return *value == wanted;
  }
}

/// Says whether the element's place among its siblings is one that `step`, an An+B with no plus sign, gives.
bool is_at(const MarkupElement& element, std::string_view name, std::string_view step) {
  const std::span siblings =
      element.parent != nullptr ? std::span(element.parent->children) : std::span(&element, 1);
  const auto index = static_cast<std::size_t>(&element - siblings.data());
  const std::span others =
      name.find("last") != std::string_view::npos ? siblings.subspan(index + 1) : siblings.first(index);
  const long place =
      1 + (name.ends_with("of-type") ? std::ranges::count(others, element.name, &MarkupElement::name)
                                     : std::ssize(others));
  const std::size_t n = step.find('n');
  if (n == std::string_view::npos) return place == Json(step).to_long();
  const long stride = n == 0 ? 1 : step.starts_with("-n") ? -1 : Json(step.substr(0, n)).to_long() % INT_MAX;
  const long distance = place - Json(step.substr(n + 1)).to_long() % INT_MAX;
  return stride == 0 ? distance == 0 : distance % stride == 0 && distance / stride >= 0;
}

class Matcher {
 public:
  explicit Matcher(bool in_every_state) : in_every_state_(in_every_state) {}

  /// A failure that is final would also be one for every ancestor, which keeps the search from branching.
  enum class Match { yes, no, final_no };

  [[nodiscard]] Match match(std::span<const CompoundSelector> selector, const MarkupElement& element) const {
    const auto holds_here = [&](const SimpleSelector& part) { return holds(part, element); };
    if (!std::ranges::all_of(selector.back().parts, holds_here)) return Match::no;
    if (selector.size() == 1) return Match::yes;
    const char combinator = selector.back().combinator;
    const bool goes_up = combinator == ' ' || combinator == '>';
    for (const MarkupElement* other = &element;
         (other = goes_up ? other->parent : before(*other)) != nullptr;) {
      const Match rest = match(selector.first(selector.size() - 1), *other);
      if (rest != Match::no || combinator == '>' || combinator == '+') return rest;
      // If the nearest sibling that fits leads nowhere, then neither does an earlier one.
      if (!goes_up && selector[selector.size() - 2].combinator != '+' &&
          match(selector.subspan(selector.size() - 2, 1), *other) == Match::yes)
        break;
    }
    return goes_up ? Match::final_no : Match::no;
  }

 private:
  static const MarkupElement* before(const MarkupElement& element) {
    return element.parent != nullptr && &element != element.parent->children.data() ? &element - 1 : nullptr;
  }

  [[nodiscard]] bool holds(const SimpleSelector& part, const MarkupElement& element) const {
    const std::string& name = part.name;
    switch (part.kind) {
      case PartKind::type: {
        const std::string_view local = std::string_view(name).substr(name.find('|') + 1);
        return local == "*" || std::ranges::equal(local, element.name, {}, {}, lower_case);
      }
      case PartKind::id: return element.attribute("id") == name;
      case PartKind::class_name: return has_word(element.attribute("class"), name);
      case PartKind::attribute: return has_attribute(part, element);
      case PartKind::pseudo_element: return false;
      default: break;
    }
    const auto fits = [&](const Selector& each) { return match(each, element) == Match::yes; };
    if (name == "is" || name == "where" || name == "not")
      return std::ranges::any_of(part.selectors, fits) != (name == "not");
    if (name == "root" || name == "scope") return element.parent == nullptr;
    if (name.starts_with("only-")) return is_at(element, name, "1") && is_at(element, "last" + name, "1");
    if (name.ends_with("-child") || name.ends_with("-of-type"))
      return is_at(element, name, part.argument.empty() ? "1" : part.argument);
    return in_every_state_;
  }

  bool in_every_state_;
};

}  // namespace

bool matches(const Selector& selector, const MarkupElement& element, bool in_every_state) {
  return Matcher(in_every_state).match(selector, element) == Matcher::Match::yes;
}

std::vector<std::string_view> words_in(std::string_view text, std::string_view separators) {
  const std::string ends = std::string(" \t\r\n\f").append(separators);
  std::vector<std::string_view> words;
  for (std::size_t start = 0; (start = text.find_first_not_of(ends, start)) != std::string_view::npos;)
    start += words.emplace_back(text.substr(start, text.find_first_of(ends, start) - start)).size();
  return words;
}

}  // namespace plumbline
