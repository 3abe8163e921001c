#include <algorithm>
#include <utility>

#include "cases/generators/chooser.hpp"

namespace plumbline {
namespace {

constexpr int side = 128;

DecimalRect rect_of(int x, int y, int width, int height) {
  return {Decimal::of(x), Decimal::of(y), Decimal::of(width), Decimal::of(height)};
}

bool says(const SceneNode& node, std::string_view property, std::string_view value) {
  const std::string* declared = find_declaration(node.style, property);
  return declared != nullptr && *declared == value;
}

class SceneGenerator {
 public:
  /// A few scenes are crowded with rare properties, so that each pair of those meets in a suite.
  explicit SceneGenerator(Chooser& chooser) : chooser_(chooser), rare_(chooser.chance(25) ? 55 : 4) {}

  Scene scene() {
    Scene scene{side, side, {.rect = rect_of(0, 0, side, side)}};
    SceneNode& root = scene.root;
    chooser_.declare(root.style, 50, "seen", "perspective");
    if (chooser_.chance(20)) add_style(root, true);
    add_children(root, chooser_.between(2, 7), 1);
    for (int count = chooser_.chance(40) ? 6 : 0; count > 0; --count)
      scene.points.push_back({chooser_.between(15, side - 15), chooser_.between(15, side - 15)});
    return scene;
  }

 private:
  bool rarely(int factor = 1) { return chooser_.between(0, 999) < rare_ * factor; }

  /// Shares `count` boxes out among the children's subtrees.
  void add_children(SceneNode& parent, int count, int depth) {
    constexpr int deepest = 5;
    while (count > 0) {
      const int size = depth < deepest ? chooser_.between(1, count) : 1;
      count -= size;
      SceneNode& node = parent.children.emplace_back(SceneNode{.rect = rect_in(parent)});
      if (size == 1 || chooser_.chance(60)) node.color = color();
      add_style(node, size > 1);
      if (chooser_.chance(3))
        lay_as_floor(node, parent);
      else if (size == 1 && chooser_.chance(2))
        shrink_from_vast(node);
      else if (size == 1 && rarely(2))
        fill_as_table(node);
      else if (size == 1 && rarely(4) && find_declaration(node.style, "position") == nullptr)
        node.shapes = free_form_shapes(chooser_);
      add_children(node, size - 1, depth + 1);
      if (says(node, "overflow", "hidden") && size > 1 && chooser_.chance(30)) scroll(node);
    }
  }

  DecimalRect rect_in(const SceneNode& parent) {
    const int width = chooser_.between(35, 90);
    const int height = chooser_.chance(30) ? width : chooser_.between(35, 90);
    const auto start = [&](const Decimal& room, int size) {
      const int spare = static_cast<int>(room.to_double()) - size;
      return spare > side ? spare / 2 + chooser_.between(-30, 30)
                          : chooser_.between(std::min(spare / 2, 0) - 5, std::max(spare, 0) + 5);
    };
    const int x = start(parent.rect[2], width);
    return rect_of(x, start(parent.rect[3], height), width, height);
  }

  /// Boxes take the colours in turn, so that no two that meet look alike.
  std::string color() {
    constexpr std::array palette{"#e6194b", "#4363d8", "#3cb44b", "#ffe119", "#911eb4",
                                 "#f58231", "#42d4f4", "#800000", "#f032e6", "#000075"};
    const std::string plain = palette[colors_++ % palette.size()];
    return chooser_.text("<seen-color " + plain + ">");
  }

  void add_style(SceneNode& node, bool has_children) {
    Declarations& style = node.style;
    const auto declare = [&](bool is_chosen, std::string_view property) {
      if (is_chosen && find_declaration(style, property) == nullptr)
        chooser_.declare(style, 100, "seen", property);
    };
    using Likelihood = std::pair<const char*, int>;
    for (const auto& [property, percent] : {Likelihood{"transform", 58},
                                            {"transform-style", has_children ? 48 : 6},
                                            {"perspective", has_children ? 14 : 1},
                                            {"perspective-origin", has_children ? 8 : 1},
                                            {"backface-visibility", 12},
                                            {"transform-origin", 14},
                                            {"translate", 6},
                                            {"rotate", 7},
                                            {"scale", 5},
                                            {"transform-box", 3},
                                            {"position", 22},
                                            {"z-index", 10},
                                            {"overflow", has_children ? 12 : 2},
                                            {"opacity", 6},
                                            {"border", 8}})
      declare(chooser_.chance(percent), property);
    for (const char* property : {"overflow-x",
                                 "overflow-y",
                                 "filter",
                                 "backdrop-filter",
                                 "clip",
                                 "clip-path",
                                 "mask-image",
                                 "isolation",
                                 "mix-blend-mode",
                                 "contain",
                                 "content-visibility",
                                 "will-change",
                                 "visibility",
                                 "pointer-events",
                                 "display",
                                 "padding",
                                 "border-radius",
                                 "offset-path",
                                 "left",
                                 "font-size",
                                 "background-image"})
      declare(rarely(), property);
    for (const char* property : {"offset-distance", "offset-rotate"})
      declare(find_declaration(style, "offset-path") != nullptr, property);
    if (!style.empty() && rarely())
      style.emplace_back("--v", std::exchange(style.front().second, "var(--v)"));
    if (!style.empty() && style.front().first.starts_with("transform") &&
        style.front().first != "transform-box" && rarely())
      style.front().first.insert(0, "-webkit-");

    for (int count = !chooser_.chance(11) ? 0 : chooser_.chance(20) ? 2 : 1; count > 0; --count) {
      const Property property = chooser_.property();
      node.animations.push_back(
          {property, free_form_animation(chooser_, "seen", property, false), chooser_.chance(45)});
    }
  }

  /// A floor is thousands of px long, and passes behind the viewer.
  void lay_as_floor(SceneNode& node, SceneNode& parent) {
    const int length = 100 * chooser_.between(10, 40);
    const int width = chooser_.chance(50) ? length : chooser_.between(60, 300);
    node.rect = rect_of(40 - width / 2, 40 - length / 2, width, length);
    node.style.emplace_back("transform", chooser_.text("<seen-floor>"));
    if (find_declaration(parent.style, "perspective") == nullptr)
      parent.style.emplace_back("perspective", chooser_.text("<60..400>px"));
  }

  void shrink_from_vast(SceneNode& node) {
    const int power = chooser_.between(1, 2);
    for (const std::size_t axis : {2, 3})
      node.rect[axis] = Decimal::of(static_cast<int>(node.rect[axis].to_double()), power);
    node.style.emplace_back("transform-origin", "0 0");
    node.style.emplace_back(
        "transform", chooser_.text("<?|<seen-function> >scale(" + Decimal::of(1, -power).plain() + ")"));
  }

  /// Table layout decides the rectangles of the parts, so they tile the table.
  void fill_as_table(SceneNode& table) {
    std::erase_if(table.style, [](const auto& each) {
      return each.first.starts_with("overflow") || each.first.starts_with("border") ||
             each.first.starts_with("cont") || each.first == "padding";
    });
    table.style.emplace_back("display", "table");
    const auto add_part = [&](SceneNode& parent, const DecimalRect& rect, const char* display) -> SceneNode& {
      SceneNode& part = parent.children.emplace_back(
          SceneNode{.rect = rect, .style = {{"position", "static"}, {"display", display}}});
      chooser_.declare(part.style, 35, "seen", "transform");
      chooser_.declare(part.style, 10, "seen", "transform-style");
      return part;
    };
    const int width = static_cast<int>(table.rect[2].to_double());
    const int height = static_cast<int>(table.rect[3].to_double());
    SceneNode& body =
        chooser_.chance(50) ? add_part(table, rect_of(0, 0, width, height), "table-row-group") : table;
    SceneNode& row = add_part(body, rect_of(0, 0, width, height), "table-row");
    for (const auto& [start, end] : {std::pair{0, width / 2}, {width / 2, width}}) {
      SceneNode& cell = add_part(row, rect_of(start, 0, end - start, height), "table-cell");
      cell.color = color();
    }
  }

  /// An empty box makes room to scroll, whatever the transforms do to the overflow.
  void scroll(SceneNode& node) {
    if (find_declaration(node.style, "position") != nullptr || node.rect[3].to_double() > side) return;
    node.scroll = {chooser_.whole(0, 20), chooser_.whole(1, 20)};
    node.children.insert(node.children.begin(), {.rect = rect_of(0, 0, 200, 200)});
  }

  Chooser& chooser_;
  /// In a thousand boxes, this many have each rare property.
  int rare_;
  std::size_t colors_ = 0;
};

}  // namespace

Query free_form_scene(Chooser& chooser) {
  return {.op = Op::scene, .scene = std::make_shared<Scene>(SceneGenerator(chooser).scene())};
}

}  // namespace plumbline
