#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/io/queries.hpp"
#include "harness/routes/route.hpp"
#include "oracle/element/other_properties.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

std::string function_text(std::string_view name, std::span<const Decimal> arguments) {
  std::vector<std::string> texts;
  for (const Decimal& each : arguments) texts.push_back(each.compact());
  return fmt::format("{}({})", name, fmt::join(texts, ", "));
}

/// Returns false if the list has no matrix. matrix3d() stands for a list with a 3D function, whatever its
/// matrix is.
bool write_as_matrix(std::string& list, const Query& query, const Settings& settings) {
  Query alone = restated(query, list);
  if (query.op == Op::matrix_api) alone.op = Op::matrix_api;
  const Answer answer = answers(alone, settings, {}).front();
  const Numbers* matrix = answer.find("matrix");
  if (matrix == nullptr) return false;
  const std::vector<Decimal>& m = matrix->values;
  list = needs_of(alone, settings).uses_3d
             ? function_text("matrix3d", m)
             : function_text("matrix", std::array{m[0], m[1], m[4], m[5], m[12], m[13]});
  return true;
}

bool have_same_result(const Answer& a, const Answer& b) {
  const auto is_near = [](const Decimal& x, const Decimal& y) {
    return std::abs(x.to_double() - y.to_double()) <= 1e-9 * (1 + std::abs(x.to_double()));
  };
  return a.flags == b.flags && a.is_nan == b.is_nan &&
         std::ranges::equal(a.numbers, b.numbers, [&](const Numbers& x, const Numbers& y) {
           return std::ranges::equal(x.values, y.values, is_near);
         });
}

/// Two lists may be interpolated function by function where their matrices are not, and that would be another
/// question.
std::optional<Query> with_matrices(const Query& query, const Settings& settings) {
  if (query.property != Property::transform || involves_svg(query.via) || !is_told_by_its_lists(query) ||
      query.op == Op::parse || query.op == Op::element || query.op == Op::svg_transform ||
      query.op == Op::scene)
    return std::nullopt;
  Query result = query;
  Animation& animation = result.animation;
  bool is_written = query.op == Op::interpolate || write_as_matrix(result.value, query, settings);
  for (std::optional<std::string>* end : {&animation.from.value, &animation.to.value, &animation.underlying})
    is_written = is_written && (!*end || write_as_matrix(**end, query, settings));
  for (Call& call : result.calls) {
    if (takes_list(call)) is_written = is_written && write_as_matrix(call.arguments.front(), query, settings);
  }
  return is_written &&
                 have_same_result(answers(query, settings, {}).front(), answers(result, settings, {}).front())
             ? std::optional(result)
             : std::nullopt;
}

std::optional<Query> as_attribute(const Query& query, const Settings& settings) {
  if (query.op != Op::compute || query.property != Property::transform || !is_told_by_its_lists(query))
    return std::nullopt;
  const auto functions = resolve_functions(query.value, query, settings);
  if (!functions) return std::nullopt;
  Query result{Op::svg_transform};
  for (auto [name, arguments] : *functions) {
    if ((name.starts_with("translate") || name.starts_with("scale")) &&
        (name.ends_with('X') || name.ends_with('Y'))) {
      arguments.insert(name.ends_with('X') ? arguments.end() : arguments.begin(),
                       Decimal::of(name.starts_with("scale") ? 1 : 0));
      name.remove_suffix(1);
    }
    result.value += (result.value.empty() ? "" : " ") + function_text(name, arguments);
  }
  return is_valid_svg_attribute(result.value) ? std::optional(result) : std::nullopt;
}

bool has_css_transform(const Declarations& style) {
  return std::ranges::any_of(
      style, [](const auto& each) { return property_named(canonical_name(each.first)).has_value(); });
}

bool has_css_transform(const SvgNode& node) {
  const auto is_styled = [](const std::optional<SvgStencil>& each) {
    return each && (has_css_transform(each->style) || has_css_transform(each->rect_style));
  };
  return has_css_transform(node.style) || (node.gradient && has_css_transform(node.gradient->style)) ||
         is_styled(node.pattern) || is_styled(node.clip) || is_styled(node.mask) ||
         std::ranges::any_of(node.children, [](const SvgNode& each) { return has_css_transform(each); });
}

/// A case that is about CSS in SVG is put to the engine all the same. Any other would fail by its CSS, and
/// not by its rule.
bool is_in_attributes(const Case& subject) {
  const Query& query = subject.query;
  if (!query.scene && !query.shape && query.op != Op::svg_transform && !involves_svg(query.via)) return false;
  if (subject.rule == nullptr || subject.rule->id == "svg.cascade" || subject.rule->id.ends_with("-style"))
    return true;
  return !has_css_transform(query.style) &&
         !(query.scene && std::ranges::any_of(query.scene->root.shapes,
                                              [](const SvgNode& each) { return has_css_transform(each); }));
}

}  // namespace

Route syntax_route(const std::string& syntax, const Settings& settings) {
  if (syntax == "matrix")
    return {[](const Case&) { return false; },
            [settings](const Query& query) { return with_matrices(query, settings); },
            "cases whose rule cannot be put in matrix()"};
  return {is_in_attributes, [settings](const Query& query) { return as_attribute(query, settings); },
          "cases whose rule cannot be put in an attribute"};
}

}  // namespace plumbline
