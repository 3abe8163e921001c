#include "oracle/query/resolved_forms.hpp"

#include "cases/io/queries.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/plain_boxes.hpp"

namespace plumbline {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 4> list_members{
    {{"value", "functions"},
     {"from", "fromFunctions"},
     {"to", "toFunctions"},
     {"underlying", "underlyingFunctions"}}};

bool has_plain_lists(const Query& query) {
  return query.property == Property::transform && query.op != Op::svg_transform && !involves_svg(query.via) &&
         is_told_by_its_lists(query);
}

Json numbers_json(std::span<const Decimal> numbers) {
  // Past a double's range, a JSON number is more than most parsers will read.
  constexpr int largest_magnitude = 307;
  Json json = Json::array();
  for (const Decimal& each : numbers)
    json.push(each.magnitude() > largest_magnitude ? Json(each.compact()) : Json::number(each.compact()));
  return json;
}

Json list_json(const std::optional<ResolvedList>& functions) {
  if (!functions) return {};
  Json list = Json::array();
  for (const auto& [name, arguments] : *functions) {
    Json& entry = list.push({});
    entry.set("name", name);
    entry.set("args", numbers_json(arguments));
  }
  return list;
}

/// A property that has a matrix gives functions, and any other the lengths of its resolved value.
Json value_json(const std::string& value, const Query& query, const Settings& settings) {
  if (query.op == Op::svg_transform) return list_json(resolve_attribute(value));
  if (has_matrix(query.property))
    return list_json((query.property == Property::transform ? resolve_functions : resolve_individual)(
        value, query, settings));
  const Expectation expected = expectation(restated(query, value), settings);
  const Numbers* lengths = expected.accept.empty() ? nullptr : expected.accept.front().find("numbers");
  return lengths != nullptr ? numbers_json(lengths->values) : Json();
}

Json element_json(const Query& query, const Settings& settings) {
  const auto element = resolve_element(query, settings);
  if (!element) return {};
  Json json = Json::object({{"origin", numbers_json(element->origin)}});
  for (const auto& [name, list] : element->lists) json.set(name, list_json(list));
  return json;
}

Json scene_json(const Query& query, const Settings& settings) {
  Json json;
  for (const PlainBox& box : plain_boxes(query, settings).value_or(std::vector<PlainBox>())) {
    json.member("boxes").push(Json::object({{"parent", box.parent},
                                            {"containingBlock", box.containing_block},
                                            {"rendered", box.is_rendered},
                                            {"visible", box.is_visible},
                                            {"offset", Json::array_of(box.offset)},
                                            {"size", Json::array_of(box.size)},
                                            {"transform", Json::array_of(box.transform)},
                                            {"perspective", Json::array_of(box.perspective)},
                                            {"preserves3d", box.preserves_3d},
                                            {"hidesBack", box.hides_back}}));
  }
  return json;
}

/// This has what `functions` and its kin do not. Candidates that know only those take them for a plain
/// transform list.
Json numeric_form(const Query& query, const Settings& settings) {
  if (query.scene) return scene_json(query, settings);
  if (query.op == Op::element) return element_json(query, settings);
  const Animation& animation = query.animation;
  Json json;
  if (!query.style.empty() || query.css_animation || involves_svg(query.via)) return json;
  if (query.op == Op::matrix_api && std::ranges::any_of(query.calls, takes_list)) {
    for (const Call& call : query.calls)
      json.member("calls").push(takes_list(call) ? value_json(call.arguments.front(), query, settings)
                                                 : Json());
  }
  if (has_plain_lists(query)) return json;
  const auto add = [&](std::string_view name, const std::optional<std::string>& value) {
    if (Json resolved = value ? value_json(*value, query, settings) : Json(); !resolved.is_null())
      json.set(name, std::move(resolved));
  };
  if (query.op != Op::interpolate) add("value", query.value);
  add("from", animation.from.value);
  add("to", animation.to.value);
  add("underlying", animation.underlying);
  if (animation.interruption) add("interrupt", animation.interruption->to);
  for (const Keyframe& each : animation.keyframes)
    json.member("keyframes").push(each.value ? value_json(*each.value, query, settings) : Json());
  return json;
}

}  // namespace

Json with_resolved_functions(Json json, const Query& query, const Settings& settings) {
  const auto put = [&](std::string_view name, Json value) {
    value.is_null() ? json.erase(name) : static_cast<void>(json.set(name, std::move(value)));
  };
  for (const auto& [source, target] : list_members)
    put(target, has_plain_lists(query) && json[source].is_string()
                    ? list_json(resolve_functions(json[source].text(), query, settings))
                    : Json());
  try {
    put("numeric", numeric_form(query, settings));
  } catch (const QueryError&) {
    // Under these settings the case has no answer, which is for the judge to say.
    json.erase("numeric");
  }
  return json;
}

Json without_resolved_functions(Json json) {
  for (const auto& member : list_members) json.erase(member.second);
  json.erase("numeric");
  return json;
}

}  // namespace plumbline
