#include <utility>

#include "cases/generators/chooser.hpp"

namespace plumbline {
namespace {

class ShapeGenerator {
 public:
  explicit ShapeGenerator(Chooser& chooser) : chooser_(chooser) {}

  /// Shares `count` elements out among the subtrees.
  std::vector<SvgNode> shapes(int count, int depth) {
    constexpr int deepest = 4;
    std::vector<SvgNode> nodes;
    while (count > 0) {
      const int size = depth < deepest ? chooser_.between(1, count) : 1;
      count -= size;
      nodes.push_back(size > 1 ? container(size - 1, depth) : leaf());
    }
    return nodes;
  }

 private:
  DecimalRect plate() {
    return {chooser_.whole(10, 45), chooser_.whole(10, 45), chooser_.whole(35, 70), chooser_.whole(30, 70)};
  }

  void add_transform(SvgNode& node) {
    if (chooser_.chance(55))
      node.shape.attributes.emplace_back("transform", chooser_.text("<seen-attribute>"));
    if (chooser_.chance(15))
      node.shape.attributes.emplace_back("transform-origin", chooser_.text("<seen-origin-attribute>"));
    if (chooser_.chance(12)) node.style.emplace_back("opacity", chooser_.text("0.<5..9>"));
    if (chooser_.chance(12))
      node.clip = stencil(true);
    else if (chooser_.chance(5))
      node.mask = stencil(false);
    if (!chooser_.chance(35)) return;
    node.style.emplace_back("transform-origin",
                            chooser_.text("<?center|center|64px 64px|<30..70>% <30..70>%>"));
    chooser_.declare(node.style, 80, "seen", "transform");
    for (const char* property : {"translate", "rotate", "scale"})
      chooser_.declare(node.style, 15, "seen", property);
    chooser_.declare(node.style, node.shape.element == ShapeElement::rect ? 50 : 8, "free", "transform-box");
    chooser_.declare(node.style, 3, "seen", "backface-visibility");
    if (node.shape.element != ShapeElement::g) return;
    for (const char* property : {"transform-style", "perspective"})
      chooser_.declare(node.style, 4, "seen", property);
  }

  SvgResource resource(bool is_gradient) {
    SvgResource resource{.is_in_bounding_box = chooser_.chance(35)};
    if (chooser_.chance(75))
      resource.transform = chooser_.text(is_gradient && resource.is_in_bounding_box ? "<seen-unit-attribute>"
                                                                                    : "<seen-attribute>");
    if (!resource.is_in_bounding_box && chooser_.chance(15))
      resource.style = {{"transform", chooser_.text("<seen-on-resource>")},
                        {"transform-origin", "64px 64px"}};
    return resource;
  }

  SvgStencil stencil(bool is_transformable) {
    SvgStencil stencil{is_transformable ? resource(false) : SvgResource{}, plate()};
    if (stencil.is_in_bounding_box)
      stencil.rect = {chooser_.number("<0.0..0.2>"), chooser_.number("<0.0..0.2>"),
                      chooser_.number("<0.5..0.9>"), chooser_.number("<0.5..0.9>")};
    else if (chooser_.chance(is_transformable ? 15 : 70))
      stencil.rect_style = {{"transform", chooser_.text("<seen-function>")},
                            {"transform-origin", "64px 64px"}};
    return stencil;
  }

  SvgNode container(int count, int depth) {
    using enum ShapeElement;
    SvgNode node{.shape = {.element = chooser_.one_of({g, g, g, g, g, a, use, svg})}};
    // SVG does not allow a link inside a link, so a drawing has one at most.
    if (node.shape.element == a && std::exchange(has_link_, true)) node.shape.element = g;
    if (node.shape.element == use) node.shape.rect = {chooser_.whole(-15, 20), chooser_.whole(-15, 20)};
    if (node.shape.element == svg) {
      node.shape.rect = {chooser_.whole(0, 25), chooser_.whole(0, 25), chooser_.whole(70, 110),
                         chooser_.whole(70, 110)};
      if (chooser_.chance(75))
        node.shape.view_box = {chooser_.whole(-10, 20), chooser_.whole(-10, 20), chooser_.whole(80, 140),
                               chooser_.whole(80, 140)};
      node.preserve_aspect_ratio = chooser_.text("<?||none|x<?Min|Mid|Max>Y<?Min|Mid|Max> <?meet|slice>>");
    }
    add_transform(node);
    // Which side of its viewport a clip on an svg element lies on is open.
    if (node.shape.element == svg) node.clip = node.mask = std::nullopt;
    node.children = shapes(count, depth + 1);
    return node;
  }

  SvgNode leaf() {
    constexpr std::array palette{"#e6194b", "#4363d8", "#3cb44b", "#ffe119", "#911eb4", "#f58231"};
    const std::string color = palette[colors_++ % palette.size()];
    SvgNode node{.shape = {plate()}, .color = chooser_.text("<seen-color " + color + ">")};
    if (chooser_.chance(6)) return shrunk_from_vast(std::move(node));
    node.shape.element = chooser_.chance(30)  ? ShapeElement::path
                         : chooser_.chance(6) ? ShapeElement::foreign_object
                                              : ShapeElement::rect;
    add_transform(node);
    if (node.shape.element == ShapeElement::foreign_object) return node;
    if (node.shape.element == ShapeElement::path) node.shape.path = chooser_.text("<outline>");
    if (chooser_.chance(20)) {
      node.stroke = "#000075";
      node.shape.stroke_width = chooser_.whole(6, 14);
      if (chooser_.chance(10)) node.style.emplace_back("vector-effect", "non-scaling-stroke");
    }
    if (chooser_.chance(12)) {
      SvgGradient& gradient = node.gradient.emplace(SvgGradient{resource(true), chooser_.chance(35)});
      const auto at = [&](int percent) {
        return gradient.is_in_bounding_box ? Decimal::of(percent, -2) : Decimal::of(percent + 10);
      };
      gradient.from = {at(gradient.is_radial ? 50 : 10), at(50)};
      gradient.to = {at(95), at(50)};
      gradient.colors = {color, "#42d4f4"};
      node.color.clear();
    } else if (chooser_.chance(8)) {
      const int exponent = node.pattern.emplace(SvgStencil{resource(false)}).is_in_bounding_box ? -2 : 0;
      node.pattern->size = {Decimal::of(50, exponent), Decimal::of(50, exponent)};
      node.pattern->rect = {Decimal::of(4, exponent), Decimal::of(4, exponent), Decimal::of(36, exponent),
                            Decimal::of(26, exponent)};
    }
    return node;
  }

  /// A map or a drawing in small units has vast numbers under a tiny scale.
  SvgNode shrunk_from_vast(SvgNode node) {
    const int power = chooser_.between(1, 4);
    for (Decimal& length : node.shape.rect) length = Decimal::of(static_cast<int>(length.to_double()), power);
    node.shape.attributes = {
        {"transform", chooser_.text("<?|<seen-attribute> >scale(" + Decimal::of(1, -power).plain() + ")")}};
    return node;
  }

  Chooser& chooser_;
  std::size_t colors_ = 0;
  bool has_link_ = false;
};

Query of_transform_list(Chooser& chooser) {
  Query query{.op = Op::svg_transform, .value = chooser.text("<free-attribute>")};
  if (chooser.chance(20))
    query.element = static_cast<SvgElement>(chooser.between(1, svg_element_names.size() - 1));
  if (chooser.chance(15)) query.read = chooser.one_of({SvgList::base_val, SvgList::anim_val});
  if (query.element <= SvgElement::g && chooser.chance(12))
    chooser.declare(query.style, 100, "free", "transform");
  if (!query.style.empty() || !chooser.chance(15)) return query;
  const std::string type = chooser.text("<?translate|scale|rotate|skewX|skewY>");
  const std::string values = "<free-values-" + type.substr(0, 4) + ">";
  query.svg_animation = {transform_function_named(type),
                         chooser.text(values),
                         chooser.text(values),
                         std::nullopt,
                         chooser.number("<?0.125|0.25|0.5|0.75>"),
                         chooser.chance(40),
                         chooser.chance(30),
                         chooser.between(0, 2)};
  return query;
}

Query of_shape(Chooser& chooser) {
  Query query{.op = Op::element, .box = {chooser.whole(200, 300), chooser.whole(200, 300)}};
  SvgShape& shape = query.shape.emplace(
      SvgShape{{chooser.whole(0, 60), chooser.whole(0, 60), chooser.whole(20, 120), chooser.whole(20, 120)}});
  if (chooser.chance(30)) shape.stroke_width = chooser.whole(1, 20);
  if (chooser.chance(30))
    shape.view_box = {chooser.whole(-50, 50), chooser.whole(-50, 50), chooser.whole(100, 400),
                      chooser.whole(100, 400)};
  if (chooser.chance(70)) shape.attributes.emplace_back("transform", chooser.text("<free-attribute>"));
  if (chooser.chance(30))
    shape.attributes.emplace_back("transform-origin", chooser.text("<seen-origin-attribute>"));
  for (const char* property : {"transform", "transform-origin", "translate", "rotate", "scale"})
    chooser.declare(query.style, 25, "flat", property);
  chooser.declare(query.style, 40, "free", "transform-box");
  return query;
}

}  // namespace

std::vector<SvgNode> free_form_shapes(Chooser& chooser) {
  return ShapeGenerator(chooser).shapes(chooser.between(1, 5), 1);
}

Query free_form_svg(Chooser& chooser) {
  if (chooser.chance(35)) return of_transform_list(chooser);
  if (chooser.chance(20)) return of_shape(chooser);
  constexpr int side = 128;
  Scene scene{
      side,
      side,
      {.rect = {{{}, {}, Decimal::of(side), Decimal::of(side)}}, .shapes = free_form_shapes(chooser)}};
  if (chooser.chance(15))
    scene.root.view_box = {chooser.whole(-10, 10), chooser.whole(-10, 10), chooser.whole(100, 150),
                           chooser.whole(100, 150)};
  return {.op = Op::scene, .scene = std::make_shared<Scene>(std::move(scene))};
}

}  // namespace plumbline
