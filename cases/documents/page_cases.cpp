#include "cases/documents/document_cases.hpp"

#include <fmt/format.h>

#include <set>

#include "cases/documents/spelling.hpp"
#include "cases/documents/stand_ins.hpp"
#include "cases/documents/svg_scene.hpp"
#include "cases/documents/tracks.hpp"
#include "cases/io/fields.hpp"
#include "oracle/query/plain_boxes.hpp"

namespace plumbline {
namespace {

/// A browser does not say which line an element came from.
constexpr long line_of_page = 1;
constexpr std::size_t most_screenfuls = 20;

MarkupElement markup_of(const Json& json) {
  MarkupElement element{json["name"].text(), line_of_page, fields::declarations(json["attributes"])};
  for (const Json& child : json["children"].items()) element.children.push_back(markup_of(child));
  return element;
}

class PageScene {
 public:
  std::vector<Omission> omissions;
  std::set<long> screenfuls{0};
  bool uses_root_font_size = false;

  explicit PageScene(const Json& page)
      : drawings_(markup_of(Json::object({{"children", page["svg"]}}))), drawer_(drawings_, omissions) {
    scene_.root = node_of(page["root"], "visible");
    setups_ = setups_of({.op = Op::scene, .scene = std::make_shared<Scene>(scene_)});
  }

  /// Returns the page as it looks when scrolled down by that many screenfuls.
  [[nodiscard]] Scene scrolled(long screenful) const {
    Scene scene = scene_;
    std::size_t index = 0;
    place(scene.root, index, static_cast<double>(screenful * scene.height));
    return scene;
  }

 private:
  SceneNode node_of(const Json& box, std::string visibility) {
    std::array<double, 4> rect{};
    // Layout works in 64ths of a px, and a rectangle comes from it as floats.
    for (std::size_t index = 0; index < rect.size(); ++index)
      rect[index] = std::round(64 * box["rect"].at(index).to_double()) / 64;
    SceneNode node{box["name"].text(), to_decimals(rect),
                   box["color"].text() == "rgba(0, 0, 0, 0)" ? "" : box["color"].text()};
    for (const Json& member : box["style"].items()) {
      const bool is_inherited =
          member.key() == "visibility" && member.text() == std::exchange(visibility, member.text());
      if (!is_inherited && member.text() != "block") add_style(node, member.key(), tidied(member.text()));
      if (property_named(member.key()) && box["style"]["position"].text() != "fixed")
        screenfuls.insert(std::max(0L, std::lround(std::floor(rect[1] / page_viewport[1]))));
    }
    const std::string border = box["style"]["border-width"].text();
    std::array<double, 4> widths{};
    Tokens tokens(border);
    for (double& width : widths) width = tokens.take().number.to_double();
    corners_.push_back({rect[0], rect[1]});
    padding_corners_.push_back({rect[0] + widths[3], rect[1] + widths[0]});
    if (box.has("svg")) {
      const Drawn drawn =
          drawer_.outermost(drawings_.root.children.at(box["svg"].to_long()), {rect[2], rect[3]});
      if (!drawn.children.empty()) fill_with(node, shapes_of(drawn, drawer_).front());
      uses_root_font_size = true;
    }
    for (const Json& child : box["children"].items()) node.children.push_back(node_of(child, visibility));
    return node;
  }

  void add_style(SceneNode& node, const std::string& name, const std::string& value) {
    const bool is_own = property_named(name).has_value();
    uses_root_font_size = uses_root_font_size || (is_own && value.find("rem") != std::string::npos);
    const auto drawn = is_own ? value : drawable_value(name, value);
    if (drawn) node.style.emplace_back(name, *drawn);
    if (drawn != value)
      omissions.push_back(
          {line_of_page,
           fmt::format("{}: {:.60} on {:.60}, by {}", name, value, node.name, drawn.value_or("nothing")),
           true});
  }

  /// It is the oracle that says which box contains each one, and the rectangle is then measured from there.
  void place(SceneNode& node, std::size_t& index, double scroll) const {
    const int block = setups_[index].containing_block;
    const std::array origin = block > 0 ? padding_corners_[block] : std::array{0.0, block == 0 ? scroll : 0};
    for (const std::size_t axis : {0, 1}) node.rect[axis] = to_decimal(corners_[index][axis] - origin[axis]);
    ++index;
    for (SceneNode& child : node.children) place(child, index, scroll);
  }

  SvgDocument drawings_;
  SvgDrawer drawer_;
  Scene scene_{page_viewport[0], page_viewport[1]};
  /// These have an entry for each box, in tree order. The corners are on the page.
  std::vector<BoxSetup> setups_;
  std::vector<std::array<double, 2>> corners_;
  std::vector<std::array<double, 2>> padding_corners_;
};

}  // namespace

void add_page_cases(const Json& page, Collection& collection) {
  for (const Json& cause : page["leftOut"].items())
    collection.note({line_of_page, cause.text().substr(0, 300)});
  for (const Json& cause : page["standIns"].items())
    collection.note({line_of_page, cause.text().substr(0, 300), true});
  const PageScene read(page);
  collection.note(read.omissions);
  Query query{Op::scene};
  if (read.uses_root_font_size) query.root_font_size = to_decimal(page["rootFontSize"].to_double());
  std::size_t count = 0;
  for (const long screenful : read.screenfuls) {
    if (++count > most_screenfuls)
      return collection.note(
          {line_of_page, fmt::format("the page from {} px down, which is past the limit of {} screenfuls",
                                     screenful * page_viewport[1], most_screenfuls)});
    query.scene = std::make_shared<Scene>(read.scrolled(screenful));
    if (!collection.add(query, line_of_page, Collection::Repeat::kept)) return;
  }
}

}  // namespace plumbline
