#include "cases/markup/markup.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <fmt/ranges.h>
#include "cases/features/features.hpp"
#include "cases/markup/svg_markup.hpp"
#include "oracle/element/other_properties.hpp"
#include "oracle/query/plain_boxes.hpp"

namespace plumbline {
namespace {

std::string px(const Decimal& length) { return length.plain() + "px"; }

std::string text_of(const XmlDocument& document) {
  return document.text(XmlDocument::EmptyElements::with_end_tag);
}

/// The declarations that give the box its rectangle. An in-flow box has margins that cancel its size, so that
/// each starts from the corner of its parent, whatever comes before it and however the parent lays it out.
std::string placement_of(const SceneNode& node, const BoxSetup& setup) {
  if (setup.display == Display::inline_box || setup.display >= Display::column) return "position: static";
  const auto& [x, y, width, height] = node.rect;
  std::string size = fmt::format("box-sizing: border-box; width: {}; height: {}", px(width), px(height));
  if (!setup.is_in_flow) return fmt::format("position: absolute; left: {}; top: {}; {}", px(x), px(y), size);
  if (setup.display >= Display::caption) return size;
  const double left = x.to_double() - setup.padding_around[0];
  const double top = y.to_double() - setup.padding_around[1];
  return fmt::format(
      "{}; margin: {}px {}px {}px {}px; flex: none; grid-area: 1 / 1; place-self: start; vertical-align: top",
      size, top, -left - width.to_double(), -top - height.to_double(), left);
}

class Writer {
 public:
  Writer(const Query& query, MarkupOptions options)
      : setups_(setups_of(query)), options_(std::move(options)) {}

  XmlDocument document;
  bool is_expressible = true;

  /// `inner` is the name of an element to put between the box and its children.
  void add_box(XmlElement parent, const SceneNode& node, std::string_view name = "div",
               std::string_view inner = {}) {
    const std::size_t index = boxes_++;
    const BoxSetup& setup = setups_[index];
    // A box of no height that is a formatting context of its own keeps the margins on either side from
    // collapsing.
    if (setup.is_in_flow && setup.display <= Display::atomic_inline)
      parent.append("div", {{"style", "display: flow-root; grid-area: 1 / 1; height: 0; width: 0"}});
    const bool is_scrolled = !node.scroll[0].is_zero() || !node.scroll[1].is_zero();
    const bool is_tabular = setup.inside == Inside::table ||
                            (setup.display >= Display::caption && setup.display <= Display::row_group);
    const auto [first_style, later_style] = styles_of(node, setup, index);
    const XmlElement box = parent.append(
        name, {{"data-box", std::to_string(index)},
               {"data-scroll", is_scrolled ? node.scroll[0].plain() + " " + node.scroll[1].plain() : ""},
               {"data-size", is_tabular ? node.rect[2].plain() + " " + node.rect[3].plain() : ""},
               {"style", first_style},
               {"data-then", later_style}});
    if (!node.shapes.empty())
      append_svg(box, node, {{"style", "position: absolute; left: 0; top: 0; width: 100%; height: 100%"}},
                 fmt::format("{}-{}", options_.prefix, index));
    const XmlElement content = inner.empty() ? box : box.append(inner);
    for (const SceneNode& child : node.children) add_box(content, child);
    // A row takes its size from its cell, so one that has none gets an anonymous cell around this.
    if ((setup.display == Display::row || setup.display == Display::row_group) && !setup.holds_table_parts)
      box.append("div",
                 {{"style", fmt::format("width: {}; height: {}", px(node.rect[2]), px(node.rect[3]))}});
  }

  /// The @keyframes rules of the boxes so far, as a style element.
  [[nodiscard]] std::string style_element() const {
    return keyframes_.empty() ? "" : "<style>\n" + keyframes_ + "</style>\n";
  }

 private:
  /// The box's style when it is first painted, and the one that it gets after that, if that is another.
  std::pair<std::string, std::string> styles_of(const SceneNode& node, const BoxSetup& setup,
                                                std::size_t index) {
    std::string placement = placement_of(node, setup);
    if (setup.is_scroll_container) placement += "; scrollbar-width: none";
    if (setup.inside == Inside::table) placement += "; table-layout: fixed";
    const auto with = [&](std::initializer_list<Declarations> styles,
                          const std::vector<std::string>& animations) {
      std::string text = placement;
      for (const Declarations& style : styles) {
        if (const std::string more = style_text(style); !more.empty()) text += "; " + more;
      }
      return animations.empty() ? text : fmt::format("{}; animation: {}", text, fmt::join(animations, ", "));
    };
    int count = 0;
    const auto next_name = [&] { return fmt::format("{}-{}-{}", options_.prefix, index, count++); };
    std::vector<std::string> later;
    for (const PropertyAnimation& each : node.animations) later.push_back(add_animation(each, next_name()));
    if (node.was.is_empty()) return {with({node.declarations(), setup.plain_colors}, later), {}};

    std::vector<std::string> first = node.was.animations ? std::vector<std::string>() : later;
    for (const PropertyAnimation& each : node.was.animations.value_or(std::vector<PropertyAnimation>())) {
      const std::string name = next_name();
      first.push_back(add_animation(each, name));
      // An animation that keeps its name is not cancelled, and this timing is past its end.
      later.push_back(name + " 1s -2s");
    }
    return {with({node.first_declarations()}, first), with({node.declarations(), setup.plain_colors}, later)};
  }

  /// Returns a value of the `animation` property that holds the animation at its progress.
  std::string add_animation(const PropertyAnimation& animated, const std::string& name) {
    const Animation& animation = animated.animation;
    const std::vector<Keyframe> frames = animation.written_keyframes();
    keyframes_ += fmt::format("@keyframes {} {{ ", name);
    for (const Keyframe& frame : frames) {
      keyframes_ += fmt::format("{:.12g}% {{ {}: {}", 100 * frame.offset.to_double(),
                                name_of(animated.property), *frame.value);
      if (frame.composite != Composite::replace)
        keyframes_ += fmt::format("; animation-composition: {}",
                                  composite_names[static_cast<std::size_t>(frame.composite)]);
      keyframes_ += " } ";
    }
    keyframes_ += "}\n";
    is_expressible = is_expressible && animation.iteration == 0 && !frames.empty();
    const char* state = animated.is_running ? "" : " paused";
    const double progress = animation.progress.to_double();
    if (animation.keyframes.empty()) {
      // Half way along, the curve is at 3/4 of its height plus 1/8. It would leave 0, 0.5 or 1 at once.
      return options_.has_linear_easing ? fmt::format("{0} 10000s linear({1}, {1}) -5000s{2}", name,
                                                      animation.progress.plain(), state)
             : progress == 0 || progress == 1
                 ? fmt::format("{} 10000s steps(1, {}) -5000s{}", name, progress == 0 ? "end" : "start",
                               state)
                 : fmt::format("{0} 1000000s cubic-bezier(0, {1:.9g}, 1, {1:.9g}) -500000s{2}", name,
                               (8 * progress - 1) / 6, progress == 0.5 ? " paused" : state);
    }

    // A style sheet's easing starts again at each keyframe, so with several it is the time that gives the
    // progress. A running animation would leave a keyframe at once.
    is_expressible = is_expressible && progress >= 0 && progress <= 1 &&
                     std::ranges::adjacent_find(frames, {}, &Keyframe::offset) == frames.end();
    if (progress == 0 || std::ranges::count(frames, animation.progress, &Keyframe::offset) > 0)
      state = " paused";
    return fmt::format("{} 1000000s linear {:.12g}s both{}", name, -1e6 * progress, state);
  }

  std::vector<BoxSetup> setups_;
  MarkupOptions options_;
  std::string keyframes_;
  std::size_t boxes_ = 0;
};

bool has_unit_with(const Query& query, std::initializer_list<Unit::Basis> bases) {
  return std::ranges::any_of(features_of(query), [&](const Feature& feature) {
    const Unit* unit = feature.kind == Feature::Kind::unit ? unit_named(feature.name) : nullptr;
    return unit != nullptr && std::ranges::count(bases, unit->basis) > 0;
  });
}

bool uses_viewport_units(const Query& query) {
  using enum Unit::Basis;
  return has_unit_with(query, {width, height, smaller_side, larger_side});
}

/// These are inherited, and keep lines and list markers from adding anything to the boxes.
std::string text_style(const Query& query) {
  return fmt::format("font-size: {}; line-height: 0; list-style: none", px(query.font_size));
}

/// The page of a scene whose root is the html or the body element.
std::optional<std::string> page_with_root(const Query& query, const MarkupOptions& options) {
  const Scene& scene = *query.scene;
  const bool is_html = scene.root_element == RootElement::html;
  Writer writer(query, options);
  writer.add_box(writer.document, scene.root, is_html ? "html" : "body", is_html ? "body" : "");
  if (!writer.is_expressible || (is_html && query.font_size != query.root_font_size)) return std::nullopt;
  return fmt::format(
      "<!doctype html>\n<meta charset=\"utf-8\">\n{}<style>html {{ height: 100%; font-size: {}; "
      "scrollbar-width: none }} body {{ margin: 0; {} }}</style>\n{}{}",
      options.head, px(query.root_font_size), text_style(query), writer.style_element(),
      text_of(writer.document));
}

void add_other_declarations(const Declarations& style, Json& list) {
  for (const auto& [name, value] : style) {
    const std::string canonical = canonical_name(name);
    if (!property_named(canonical) && !is_inert(canonical) && !is_custom_property(name) &&
        !canonical.ends_with("color"))
      list.push(Json::array_of(std::array{name, value}));
  }
}

void add_other_declarations(const SceneNode& node, Json& list) {
  add_other_declarations(node.style, list);
  for (const PropertyAnimation& each : node.animations) {
    if (each.animation.uses_composition())
      add_other_declarations(Declarations{{"animation-composition", "add"}}, list);
  }
  for (const SceneNode& child : node.children) add_other_declarations(child, list);
}

bool is_scrolled_anywhere(const SceneNode& node) {
  return node.scroll != DecimalPair{} || std::ranges::any_of(node.children, is_scrolled_anywhere);
}

bool has_foreign_object(const SvgNode& node) {
  return node.shape.element == ShapeElement::foreign_object ||
         std::ranges::any_of(node.children, has_foreign_object);
}

}  // namespace

std::optional<std::string> scene_fragment(const Query& query, const MarkupOptions& options) {
  const Scene& scene = *query.scene;
  if (scene.root_element != RootElement::div) return std::nullopt;
  Writer writer(query, options);
  // Containment makes the canvas the containing block of fixed boxes, as a viewport would be. An engine that
  // lacks it still has a stacking context, through z-index.
  const std::string style = fmt::format(
      "position: relative; z-index: 0; width: {}px; height: {}px; overflow: hidden; contain: strict; "
      "background: white; "
      "{}",
      scene.width, scene.height, text_style(query));
  writer.add_box(writer.document.append("div", {{"style", style}}), scene.root);
  return writer.is_expressible ? std::optional(writer.style_element() + text_of(writer.document))
                               : std::nullopt;
}

bool changes_after_paint(const SceneNode& node) {
  return !node.was.is_empty() || std::ranges::any_of(node.children, changes_after_paint);
}

std::string scene_script(const Scene& scene) {
  std::string scroll = is_scrolled_anywhere(scene.root)
                           ? "for (const box of document.querySelectorAll('[data-scroll]')) "
                             "box.scrollTo(...box.dataset.scroll.split(' '));\n"
                           : "";
  if (!changes_after_paint(scene.root)) return scroll;
  // The lint of web-platform-tests forbids timers, so this waits frame by frame.
  return fmt::format(
      "{0}addEventListener('load', async () => {{\n"
      "const nextFrame = () => new Promise(requestAnimationFrame);\n"
      "for (const start = await nextFrame(); (await nextFrame()) < start + 500; );\n"
      "for (const box of document.querySelectorAll('[data-then]')) box.style.cssText = box.dataset.then;\n"
      "{0}dispatchEvent(new Event('changed'));\n}});\n",
      scroll);
}

bool needs_own_page(const Query& query) {
  return viewport_for(query) || query.root_font_size != Query{}.root_font_size;
}

std::optional<DecimalPair> viewport_for(const Query& query) {
  const Scene& scene = *query.scene;
  if (scene.root_element != RootElement::div)
    return DecimalPair{Decimal::of(scene.width), Decimal::of(scene.height)};
  return uses_viewport_units(query) ? std::optional(query.viewport) : std::nullopt;
}

std::optional<std::string> scene_html(const Query& query, const MarkupOptions& options) {
  const Scene& scene = *query.scene;
  if (scene.root_element != RootElement::div && uses_viewport_units(query) &&
      viewport_for(query) != query.viewport)
    return std::nullopt;
  const auto fragment = scene_fragment(query, options);
  auto page = scene.root_element != RootElement::div ? page_with_root(query, options) : fragment;
  if (fragment) {
    page = fmt::format(
        "<!doctype html>\n<meta charset=\"utf-8\">\n{}<style>@page {{ size: {}px {}px; margin: 0 }} html {{ "
        "font-size: {} }} body {{ "
        "margin: 0 }}</style>\n{}",
        options.head, scene.width, scene.height, px(query.root_font_size), *fragment);
  }
  if (const std::string script = scene_script(scene); page && options.has_script && !script.empty())
    *page += "<script>\n" + script + "</script>\n";
  return page;
}

std::optional<std::string> scene_svg(const Query& query) {
  const Scene& scene = *query.scene;
  const SceneNode& root = scene.root;
  const DecimalRect canvas{{{}, {}, Decimal::of(scene.width), Decimal::of(scene.height)}};
  if (root.shapes.empty() || !root.was.is_empty() || !root.declarations().empty() ||
      !root.animations.empty() || root.rect != canvas || needs_own_page(query) ||
      std::ranges::any_of(root.shapes, has_foreign_object))
    return std::nullopt;
  const bool uses_font_size = has_unit_with(query, {Unit::Basis::font, Unit::Basis::root_font});
  if (has_unit_with(query, {Unit::Basis::root_font}) && query.font_size != query.root_font_size)
    return std::nullopt;
  XmlDocument document;
  append_svg(document, root,
             {{"xmlns", "http://www.w3.org/2000/svg"},
              {"width", std::to_string(scene.width)},
              {"height", std::to_string(scene.height)},
              {"font-size", uses_font_size ? query.font_size.plain() : ""}},
             "scene");
  return text_of(document);
}

Json other_declarations(const Scene& scene) {
  Json list = Json::array();
  add_other_declarations(scene.root, list);
  return list;
}

}  // namespace plumbline
