#include "oracle/matrix/element.hpp"

#include <algorithm>

#include "oracle/animate/keyframes.hpp"
#include "oracle/limits.hpp"
#include "oracle/matrix/offset_path.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

Edges uniform(const Real& width) { return {width, width, width, width}; }

/// Everything but the list of `transform`, which an SVG element may take from its attribute.
ElementTransform without_list(const Declarations& style, const Rect& reference, const Context& context,
                              const Override* animated) {
  applied("element.origin");
  const auto value_of = [&](Property property) { return current_value(style, property, context, animated); };
  const auto functions_of = [&](Property property) {
    return to_functions(property, value_of(property), context);
  };
  ElementTransform parts{
      step<used_origin>(reference, used_offset(value_of(Property::transform_origin), context)),
      functions_of(Property::translate), functions_of(Property::rotate), functions_of(Property::scale)};
  parts.offset = offset_transform(style, parts.origin, context.environment);
  parts.transform = functions_of(Property::transform);
  return parts;
}

ElementTransform finished(ElementTransform parts) {
  if (parts.translate.size() + parts.rotate.size() + parts.scale.size() > 0) applied("element.order");
  parts.is_transformed = !in_application_order(parts).empty();
  return parts;
}

/// On the origin, a presentation attribute may leave out the unit (SVG 2, "Presentation attributes").
std::string with_pixel_units(std::string_view source) {
  std::string result;
  while (!source.empty()) {
    const std::string_view word = source.substr(0, std::min(source.find(' '), source.size() - 1) + 1);
    const std::size_t digits = number_length(word);
    const bool bare = digits > 0 && (digits == word.size() || word[digits] == ' ');
    result += bare ? std::string(word.substr(0, digits)) + "px " : std::string(word);
    source.remove_prefix(word.size());
  }
  return result;
}

}  // namespace

Rect to_rect(const DecimalRect& rect) { return {Real(rect[0]), Real(rect[1]), Real(rect[2]), Real(rect[3])}; }

Rect inset(const Rect& rect, const Edges& edges) {
  const auto& [top, right, bottom, left] = edges;
  return {rect.x + left, rect.y + top, max(rect.width - left - right, 0), max(rect.height - top - bottom, 0)};
}

Rect content_box(const Rect& border_box, const Edges& border, const Edges& padding) {
  const auto across = [&](int side) {
    return border[side] + padding[side] + border[side + 2] + padding[side + 2];
  };
  if (sign(across(1) - border_box.width) > 0 || sign(across(0) - border_box.height) > 0) {
    note_undefined("the box is too small for its border and padding, so layout would enlarge it");
  }
  return inset(inset(border_box, border), padding);
}

Edges edge_widths(const Declarations& style, std::string_view shorthand, const Environment& environment) {
  const std::string* source = find_declaration(style, shorthand);
  if (source == nullptr) return {};
  std::vector<Real> widths;
  for (Tokens tokens(*source); !tokens.at_end() || widths.empty();) {
    const auto length = parse_numeric(tokens, Numeric::length);
    const Real width = length ? used_value(*length, environment) : -1;
    if (sign(width) < 0 || widths.size() == 4) {
      throw QueryError(std::string(shorthand) + " takes one to four lengths that are not negative");
    }
    // CSS Values 4, §6.3: a border snaps down to whole pixels, but never to none.
    widths.push_back(shorthand == "border-width" && sign(width) > 0 ? max(floor(width), 1) : width);
  }
  return around_sides(widths);
}

std::optional<Specified> declared_value(const Declarations& style, Property property) {
  for (auto each = style.rbegin(); each != style.rend(); ++each) {
    if (each->first != info_of(property).name) continue;
    if (auto value = parse_value(property, each->second)) return value;
  }
  return std::nullopt;
}

Computed computed_value(const Declarations& style, Property property, const Context& context) {
  const auto specified = declared_value(style, property);
  return specified ? compute(property, *specified, context) : initial_value(property, context);
}

Computed current_value(const Declarations& style, Property property, const Context& context,
                       const Override* animated) {
  if (animated != nullptr && animated->property == property) {
    Animation animation = *animated->animation;
    const std::string* declared = find_declaration(style, info_of(property).name);
    if (!animation.underlying && declared != nullptr) animation.underlying = *declared;
    if (auto value = animated_value(property, animation, context)) return *value;
    throw QueryError("a value of the animation is invalid");
  }
  return computed_value(style, property, context);
}

Rect reference_box(const Declarations& style, const Context& border_box) {
  Rect whole{0, 0, border_box.box[0], border_box.box[1]};
  if (find_declaration(style, "transform-box") != nullptr) applied("element.transform-box");
  const Environment& environment = border_box.environment;
  const Rect content = content_box(whole, edge_widths(style, "border-width", environment),
                                   edge_widths(style, "padding", environment));
  return step<uses_inner_box>(computed_value(style, Property::transform_box, border_box).keyword) ? content
                                                                                                  : whole;
}

// Transforms 2, §6
TransformList in_application_order(const ElementTransform& parts) {
  TransformList all;
  for (const TransformList* list :
       {&parts.translate, &parts.rotate, &parts.scale, &parts.offset, &parts.transform}) {
    all.insert(all.end(), list->begin(), list->end());
  }
  return all;
}

Product ElementTransform::product() const {
  if (!is_transformed) return {};
  Product result = multiply_out(step<in_application_order>(*this));
  remark("origin", std::span<const Real>(origin));
  result.matrix = about(origin, result.matrix);
  return result;
}

Vector3 used_origin(const Rect& reference, const Vector3& offset) {
  if (!offset[2].is_constant_zero()) applied("element.origin-z");
  return Vector3{reference.x, reference.y, 0} + offset;
}

// Transforms 1, §5
bool uses_inner_box(std::string_view transform_box) {
  return transform_box == "content-box" || transform_box == "fill-box";
}

ElementTransform box_transform(const Declarations& style, const Context& border_box,
                               const Override* animated) {
  const std::string* display = find_declaration(style, "display");
  if (display != nullptr && (*display == "inline" || display->starts_with("table-column"))) {
    applied("element.transformable");
    return {};
  }
  const Rect reference = step<reference_box>(style, border_box);
  return finished(without_list(style, reference,
                               {border_box.environment, {reference.width, reference.height}}, animated));
}

ElementTransform shape_transform(const SvgShape& shape, const Declarations& style, const Context& viewport) {
  applied("svg.origin");
  Declarations cascade{{"transform-origin", "0 0"}};
  if (const std::string* origin = find_declaration(shape.attributes, "transform-origin")) {
    applied("svg.origin-attribute");
    cascade.emplace_back("transform-origin", with_pixel_units(*origin));
  }
  cascade.insert(cascade.end(), style.begin(), style.end());

  const std::string_view box = computed_value(style, Property::transform_box, viewport).keyword;
  Rect reference = to_rect(shape.rect);
  if (box == "view-box" && !in_2012()) {
    // It lies at the origin of the user space, wherever the viewBox itself starts.
    reference = shape.view_box ? Rect{0, 0, Real((*shape.view_box)[2]), Real((*shape.view_box)[3])}
                               : Rect{0, 0, viewport.box[0], viewport.box[1]};
  } else if (in_2012()) {
    // The draft's user agent style sheet means to keep the origin of the user space.
    reference.x = reference.y = 0;
  } else {
    applied("svg.transform-box");
    if (!step<uses_inner_box>(box)) reference = inset(reference, uniform(-Real(shape.stroke_width) / 2));
  }
  const Context context{viewport.environment, {reference.width, reference.height}};
  ElementTransform parts = without_list(cascade, reference, context, nullptr);
  parts.transform =
      svg_transform_list("rect", find_declaration(shape.attributes, "transform"), style, context)
          .value_or(TransformList{});
  return finished(std::move(parts));
}

std::optional<Specified> overriding_rule(const Declarations& style) {
  return declared_value(style, Property::transform);
}

// Transforms 2, §11
bool applies_to_resource(const Specified& list) {
  const auto is_3d = [](const SpecifiedFunction& each) { return each.function->is_3d; };
  if (std::none_of(list.functions.begin(), list.functions.end(), is_3d)) return true;
  applied("svg.resources-3d");
  return false;
}

std::optional<TransformList> svg_transform_list(std::string_view element, const std::string* attribute,
                                                const Declarations& style, const Context& context) {
  const bool is_resource = element == "clipPath" || element == "pattern" || element.ends_with("Gradient");
  if (is_resource) applied("svg.resources");
  if (const auto rule = step<overriding_rule>(style)) {
    if (attribute != nullptr) applied("svg.cascade");
    if (is_resource && !step<applies_to_resource>(*rule)) return TransformList{};
    return compute(Property::transform, *rule, context).functions;
  }
  const auto parsed = parse_svg_attribute(attribute != nullptr ? std::string_view(*attribute) : "");
  return parsed ? std::optional(to_functions(*parsed)) : std::nullopt;
}

}  // namespace plumbline
