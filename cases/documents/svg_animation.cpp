#include "cases/documents/svg_animation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/documents/matching.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

std::string single_spaced(std::string_view text) { return fmt::format("{}", fmt::join(words_in(text), " ")); }

std::vector<std::string> semicolon_list(std::string_view text) {
  std::vector<std::string> items;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(';');
    if (std::string item = single_spaced(text.substr(0, end)); !item.empty())
      items.push_back(std::move(item));
  }
  return items;
}

}  // namespace

Query attribute_query(const MarkupElement& element) {
  const auto* kind = std::ranges::find(svg_element_names, element.name);
  return {.op = Op::svg_transform,
          .value = element.attribute(transform_attribute_of(element)),
          .element = kind != svg_element_names.end()
                         ? static_cast<SvgElement>(kind - svg_element_names.begin())
                         : SvgElement::rect};
}

// SVG 1.1, §19.2.9: `values` comes before from, to and by.
std::vector<SvgAnimation> intervals_of(const MarkupElement& animation) {
  const std::string type = animation.attribute("type", "translate");
  const auto given = [&](std::string_view name) {
    return animation.find(name) != nullptr ? std::optional(single_spaced(*animation.find(name)))
                                           : std::nullopt;
  };
  const SvgAnimation whole{
      transform_function_named(type), given("from"), given("to"), given("by"), {}, given("additive") == "sum",
      given("accumulate") == "sum"};
  const std::vector<std::string> values = semicolon_list(animation.attribute("values"));
  const bool holds_each = given("calcMode") == "discrete" || values.size() == 1;
  std::vector<SvgAnimation> intervals;
  if (values.empty() && (whole.to || whole.by)) intervals.push_back(whole);
  for (std::size_t end = holds_each ? 0 : 1; end < values.size(); ++end)
    intervals.push_back(
        {whole.type, values[holds_each ? end : end - 1], values[end], {}, {}, whole.additive});
  const auto is_valid = [&](const SvgAnimation& each) {
    return std::ranges::all_of(std::array{each.from, each.to ? each.to : each.by}, [&](const auto& value) {
      return !value || (value->find(')') == std::string::npos &&
                        is_valid_svg_attribute(fmt::format("{}({})", type, *value)));
    });
  };
  if (whole.type == nullptr || type == "matrix" || !std::ranges::all_of(intervals, is_valid))
    intervals.clear();
  return intervals;
}

}  // namespace plumbline
