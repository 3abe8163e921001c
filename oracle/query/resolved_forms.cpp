#include "oracle/query/resolved_forms.hpp"

#include "oracle/animate/keyframes.hpp"
#include "oracle/css/svg_attribute.hpp"
#include "oracle/element/transform.hpp"
#include "oracle/number/branch.hpp"
#include "oracle/query/outcome.hpp"

namespace plumbline {
namespace {

std::vector<Decimal> rounded_numbers(std::span<const Real> numbers) {
  std::vector<Decimal> rounded;
  for (const Real& each : numbers) rounded.push_back(round(each, Rounding{}));
  return rounded;
}

/// Each function is given as the most general one of its kind.
ResolvedList resolved_list(const TransformList& list) {
  ResolvedList resolved;
  for (const ComputedFunction& each : list) {
    const auto add = [&](std::string_view name, std::size_t count) {
      resolved.push_back({name, rounded_numbers({&each.parameters[0], count})});
    };
    switch (each.primitive) {
      case Primitive::translate: add("translate3d", 3); break;
      case Primitive::scale: add("scale3d", 3); break;
      case Primitive::rotate: add("rotate3d", 4); break;
      case Primitive::skew:
      case Primitive::skew_x:
      case Primitive::skew_y: add("skew", 2); break;
      default: resolved.push_back({"matrix3d", rounded_numbers(to_matrix(each).entries)});
    }
  }
  return resolved;
}

template <typename Resolve>
auto certified_or_nothing(const Settings& settings, Resolve resolve) {
  return certify({}, [&]() -> decltype(resolve()) {
    const Trace trace(settings);
    try {
      return resolve();
    } catch (const NoValue&) {
      return std::nullopt;
    }
  });
}

}  // namespace

std::optional<ResolvedList> resolve_individual(const std::string& value, const Query& query,
                                               const Settings& settings) {
  return certified_or_nothing(settings, [&]() -> std::optional<ResolvedList> {
    const Context context = context_of(query);
    const auto computed = computed_from(query.property, value, context);
    if (!computed) return std::nullopt;
    return resolved_list(to_functions(query.property, *computed, context));
  });
}

std::optional<ResolvedList> resolve_attribute(const std::string& value) {
  return certified_or_nothing({}, [&]() -> std::optional<ResolvedList> {
    const auto functions = parse_svg_attribute(value);
    if (!functions) return std::nullopt;
    ResolvedList resolved;
    for (const auto& [function, arguments] : *functions)
      resolved.push_back({function->name, rounded_numbers(arguments)});
    return resolved;
  });
}

std::optional<ResolvedElement> resolve_element(const Query& query, const Settings& settings) {
  return certified_or_nothing(settings, [&]() -> std::optional<ResolvedElement> {
    const ElementTransform parts = transform_of_element(query, context_of(query));
    return ResolvedElement{rounded_numbers(parts.origin),
                           {{"translate", resolved_list(parts.translate)},
                            {"rotate", resolved_list(parts.rotate)},
                            {"scale", resolved_list(parts.scale)},
                            {"offset", resolved_list(parts.offset)},
                            {"transform", resolved_list(parts.transform)}}};
  });
}

}  // namespace plumbline
