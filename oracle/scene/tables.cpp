#include "oracle/number/branch.hpp"
#include "oracle/scene/box_tree.hpp"
#include "oracle/scene/stacking.hpp"
#include "oracle/trace/trace.hpp"

// A margin cannot move a row or a cell, so their rectangles must be the ones that table layout gives them.
namespace plumbline {
namespace {

bool is_part(const Box& box) { return box.style.display >= Display::caption; }

std::vector<const Box*> in_flow_children(const Box& box, const std::vector<Box>& boxes) {
  std::vector<const Box*> children;
  for (const int index : box.children) {
    if (boxes[index].style.is_in_flow()) children.push_back(&boxes[index]);
  }
  return children;
}

/// Adds the widths of the cells of each row in the box. A row with no cell has an anonymous one.
void add_rows(const Box& box, const std::vector<Box>& boxes, std::vector<std::vector<Decimal>>& rows) {
  std::vector<Decimal> widths;
  const std::size_t before = rows.size();
  for (const Box* child : in_flow_children(box, boxes)) {
    if (child->style.display == Display::cell) widths.push_back(child->node->rect[2]);
    if (child->style.display >= Display::row) add_rows(*child, boxes, rows);
  }
  if (rows.size() == before) rows.push_back(widths.empty() ? std::vector{box.node->rect[2]} : widths);
}

bool can_hold(const Box& parent, Display part) {
  if (parent.style.display == Display::row) return part == Display::cell;
  if (parent.style.display == Display::row_group) return part == Display::row || part == Display::cell;
  return parent.style.inside != Inside::table || part != Display::caption;
}

/// Cells lie side by side, and the other parts one below the other. They fill a table, a row or a group.
bool are_tiled(const Box& parent, const std::vector<const Box*>& parts) {
  const Display kind = parts.front()->style.display;
  const std::size_t along = kind == Display::cell ? 0 : 1;
  const std::size_t across = 1 - along;
  Vector2 next{parent.style.padding[3], parent.style.padding[0]};
  const Vector2 end = next + Vector2{parent.content_box().width, parent.content_box().height};
  for (const Box* part : parts) {
    const Vector2 start{Real(part->node->rect[0]), Real(part->node->rect[1])};
    if (part->style.display != kind || !are_truly_zero(start - next) ||
        sign(part->size[across] - parts.front()->size[across]) != 0 || part->node->rect[2].exponent() < 0 ||
        part->node->rect[3].exponent() < 0)
      return false;
    next[along] += part->size[along];
  }
  next[across] += parts.front()->size[across];
  const bool must_fill = parent.style.inside == Inside::table || parent.style.display >= Display::row;
  return can_hold(parent, kind) && (!must_fill || are_truly_zero(next - end));
}

}  // namespace

void check_table_parts(const Box& box, const std::vector<Box>& boxes) {
  const ComputedStyle& style = box.style;
  const bool is_table_box = style.inside == Inside::table || style.display >= Display::row;
  if (is_table_box && (clips_content(style) || style.has_layout_containment || style.border_radii))
    note_undefined("engines and texts differ on overflow, containment and corners in a table or a row");
  if (style.display >= Display::cell && style.may_skip_contents)
    note_undefined("the oracle does not skip the contents of a table's part");
  if (box.parent < 0 && is_part(box) && !are_truly_zero(box.place))
    note_undefined("a table's part must start where its table does");

  const std::vector<const Box*> children = in_flow_children(box, boxes);
  if (std::ranges::none_of(children, [](const Box* child) { return is_part(*child); })) return;
  std::vector<std::vector<Decimal>> rows;
  add_rows(box, boxes, rows);
  if (!are_tiled(box, children) || std::ranges::count(rows, rows.front()) != std::ssize(rows))
    note_undefined(
        "the parts of a table must be of one kind, and tile it in whole pixels with the same columns in each "
        "row");
}

}  // namespace plumbline
