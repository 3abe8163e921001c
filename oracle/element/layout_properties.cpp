#include <algorithm>

#include "oracle/element/readers.hpp"

// These are the properties that decide what box an element has, and where.
namespace plumbline {
namespace {

using Kind = Token::Kind;

bool read_single_display(Tokens& tokens, ComputedStyle& style) {
  using enum Display;
  using Value = std::tuple<std::string_view, Display, Inside>;
  for (const auto& [keyword, display, inside] : {
           Value{"inline-block", atomic_inline, Inside::flow},
           {"inline-flex", atomic_inline, Inside::items},
           {"inline-grid", atomic_inline, Inside::items},
           {"inline-table", atomic_inline, Inside::table},
           {"-webkit-flex", block, Inside::items},
           {"-webkit-inline-flex", atomic_inline, Inside::items},
           {"table-caption", caption, Inside::flow},
           {"table-cell", cell, Inside::flow},
           {"table-row", row, Inside::flow},
           {"table-row-group", row_group, Inside::flow},
           {"table-header-group", row_group, Inside::flow},
           {"table-footer-group", row_group, Inside::flow},
           {"table-column", column, Inside::flow},
           {"table-column-group", column, Inside::flow},
           {"ruby-base", ruby_part, Inside::flow},
           {"ruby-text", ruby_part, Inside::flow},
           {"ruby-base-container", ruby_part, Inside::flow},
           {"ruby-text-container", ruby_part, Inside::flow},
           {"contents", contents, Inside::flow},
           {"none", none, Inside::flow},
       }) {
    if (!tokens.skip_keyword(keyword)) continue;
    std::tie(style.display, style.inside) = std::pair(display, inside);
    return true;
  }
  return false;
}

/// The general form has an outer type, an inner type and `list-item`, in any order (CSS Display 3, §2).
bool read_display(Tokens& tokens, ComputedStyle& style) {
  if (read_single_display(tokens, style)) return true;
  std::string outer;
  std::string inner;
  std::string marker;
  do {
    const std::string word = tokens.peek().text;
    std::string* slot = tokens.skip_any({"block", "inline"})                                      ? &outer
                        : tokens.skip_any({"flow", "flow-root", "table", "flex", "grid", "ruby"}) ? &inner
                        : tokens.skip_keyword("list-item")                                        ? &marker
                                                                                                  : nullptr;
    if (slot == nullptr || !slot->empty()) return false;
    *slot = word;
  } while (!tokens.at_end());
  const bool is_inline = outer == "inline" || (outer.empty() && inner == "ruby");
  const bool flows_on = inner.empty() || inner == "flow" || inner == "ruby";
  style.display = !is_inline ? Display::block : flows_on ? Display::inline_box : Display::atomic_inline;
  style.inside = inner == "table"                     ? Inside::table
                 : inner == "flex" || inner == "grid" ? Inside::items
                                                      : Inside::flow;
  return marker.empty() || inner.empty() || inner.starts_with("flow");
}

bool read_position(Tokens& tokens, ComputedStyle& style) {
  constexpr std::array<std::string_view, 4> keywords{"static", "relative", "absolute", "fixed"};
  const auto* found = std::ranges::find(keywords, tokens.peek().text);
  if (found == keywords.end()) return false;
  style.position = static_cast<Position>(found - keywords.begin());
  return tokens.skip(Kind::ident);
}

std::optional<Inset> read_inset(Tokens& tokens, const ComputedStyle& style) {
  if (tokens.skip_keyword("auto")) return Inset{true};
  auto length = read_offset(tokens, style);
  return length ? std::optional(Inset{true, std::move(length)}) : std::nullopt;
}

template <std::size_t Side>
bool read_one_inset(Tokens& tokens, ComputedStyle& style) {
  const auto inset = read_inset(tokens, style);
  if (inset) style.insets[Side] = *inset;
  return inset.has_value();
}

bool read_z_index(Tokens& tokens, ComputedStyle& style) {
  style.z_index.reset();
  if (tokens.skip_keyword("auto")) return true;
  constexpr int most_digits = 10;
  const Token token = tokens.take();
  // Every engine holds a z-index in 32 bits, and clamps a larger one.
  if (token.kind != Kind::number || token.source.find_first_of(".eE") != std::string_view::npos ||
      token.number.magnitude() > most_digits)
    return false;
  style.z_index = static_cast<int>(std::clamp<double>(token.number.to_double(), INT32_MIN, INT32_MAX));
  return true;
}

template <std::size_t Axis>
bool read_overflow_along(Tokens& tokens, ComputedStyle& style) {
  const bool scrolls = tokens.skip_any({"hidden", "scroll", "auto", "overlay"});
  const bool clips = !scrolls && tokens.skip_keyword("clip");
  style.overflow[Axis] = scrolls ? Overflow::scrollable : clips ? Overflow::clip : Overflow::visible;
  return scrolls || clips || tokens.skip_keyword("visible");
}

bool read_overflow(Tokens& tokens, ComputedStyle& style) {
  if (!read_overflow_along<0>(tokens, style)) return false;
  style.overflow[1] = style.overflow[0];
  return tokens.at_end() || read_overflow_along<1>(tokens, style);
}

bool read_contain(Tokens& tokens, ComputedStyle& style) {
  style.has_layout_containment = style.has_paint_containment = tokens.skip_any({"strict", "content"});
  if (style.has_paint_containment || tokens.skip_keyword("none")) return true;
  do {
    if (tokens.skip_keyword("layout")) {
      style.has_layout_containment = true;
    } else if (tokens.skip_keyword("paint")) {
      style.has_paint_containment = true;
    } else if (!tokens.skip_any({"size", "inline-size", "style"})) {
      return false;
    }
  } while (!tokens.at_end());
  return true;
}

bool read_content_visibility(Tokens& tokens, ComputedStyle& style) {
  style.skips_contents = tokens.at(Kind::ident, "hidden");
  return read_switch(tokens, style.may_skip_contents, {"visible"}, {"auto", "hidden"});
}

bool read_font_size(Tokens& tokens, ComputedStyle& style) {
  const auto size = read_offset(tokens, style);
  if (size) style.environment.font_size = used_value(*size, style.environment, style.environment.font_size);
  return size && sign(style.environment.font_size) >= 0;
}

constexpr auto layout_table = std::to_array<OtherProperty>({
    {.name = "display",
     .initial = "inline",
     .read = read_display,
     .moves_elements = true,
     .is_on_shapes = true},
    {.name = "position", .initial = "static", .read = read_position, .moves_elements = true},
    {.name = "padding",
     .initial = "0",
     .read = [](Tokens& tokens,
                ComputedStyle& style) { return read_sides(tokens, style, style.padding, read_size); },
     .moves_elements = true},
    {.name = "font-size",
     .initial = "16px",
     .read = read_font_size,
     .moves_elements = true,
     .is_on_shapes = true,
     .is_inherited = true},
    {.name = "offset-path",
     .initial = "none",
     .read = [](Tokens& tokens, ComputedStyle& style) { return style.offset.read_path(tokens); },
     .moves_elements = true},
    {.name = "offset-distance",
     .initial = "0",
     .read = [](Tokens& tokens, ComputedStyle& style) { return style.offset.read_distance(tokens); },
     .moves_elements = true},
    {.name = "offset-rotate",
     .initial = "auto",
     .read = [](Tokens& tokens, ComputedStyle& style) { return style.offset.read_rotate(tokens); },
     .moves_elements = true},
    {"inset", "auto",
     [](Tokens& tokens, ComputedStyle& style) {
       return read_sides(tokens, style, style.insets, read_inset);
     }},
    {"top", "auto", read_one_inset<0>},
    {"right", "auto", read_one_inset<1>},
    {"bottom", "auto", read_one_inset<2>},
    {"left", "auto", read_one_inset<3>},
    {"z-index", "auto", read_z_index},
    {"overflow", "visible", read_overflow},
    {"overflow-x", "visible", read_overflow_along<0>},
    {"overflow-y", "visible", read_overflow_along<1>},
    {"contain", "none", read_contain},
    {"content-visibility", "visible", read_content_visibility},
});

}  // namespace

std::span<const OtherProperty> layout_properties() { return layout_table; }

}  // namespace plumbline
