#include <fmt/format.h>

#include "cases/markup/markup.hpp"
#include "cases/markup/svg_markup.hpp"
#include "harness/compare/outliner.hpp"
#include "harness/compare/pairing.hpp"
#include "harness/engines/rewriter_formats.hpp"
#include "oracle/css/tokens.hpp"
#include "oracle/query/written.hpp"

namespace plumbline {
namespace {

/// Each case starts with a copy from another file, which a minifier can neither drop nor fold a transform
/// into.
std::string link_of(std::size_t index) { return fmt::format("cases.svg#c{}", index); }

bool has_valid_attributes(const SvgNode& node) {
  const std::string* transform = find_declaration(node.shape.attributes, "transform");
  return (transform == nullptr || is_valid_svg_attribute(*transform)) &&
         std::ranges::all_of(node.children, has_valid_attributes);
}

Declarations attributes_of(const SvgAnimation& animation) {
  return {{"attributeName", "transform"},
          {"type", std::string(animation.type->name)},
          {"from", animation.from.value_or("")},
          {"to", animation.to.value_or("")},
          {"by", animation.by.value_or("")},
          {"additive", animation.additive ? "sum" : ""},
          {"accumulate", animation.accumulate ? "sum" : ""},
          {"dur", "1s"},
          {"repeatCount", "indefinite"}};
}

/// Returns the animation that the rewritten element has, at the same moment.
std::optional<SvgAnimation> animation_in(const MarkupElement& use, SvgAnimation animation) {
  const auto found = std::ranges::find(use.children, "animateTransform", &MarkupElement::name);
  if (found == use.children.end()) return std::nullopt;
  const auto text_of = [&](std::string_view name) {
    return found->find(name) != nullptr ? std::optional(found->attribute(name)) : std::nullopt;
  };
  std::string type = text_of("type").value_or("translate");
  std::ranges::transform(type, type.begin(), lower_case);
  animation = {transform_function_named(type),
               text_of("from"),
               text_of("to"),
               text_of("by"),
               animation.progress,
               text_of("additive") == "sum",
               text_of("accumulate") == "sum",
               animation.iteration};
  return animation.type != nullptr ? std::optional(animation) : std::nullopt;
}

/// Returns the outlines that follow each link.
std::map<std::string, std::vector<Outline>> outlines_by_link(const SvgDocument& document, int digits) {
  std::vector<Omission> omissions;
  SvgDrawer drawer(document, omissions);
  std::map<std::string, std::vector<Outline>> cases;
  std::string link;
  Outlines outlines = outlines_of(drawer, natural_size(document.root), digits);
  for (Outline& each : outlines.all) {
    if (each.role == Outline::Role::stand_in && !each.paint.empty()) {
      link = each.paint;
    } else {
      cases[link].push_back(std::move(each));
    }
  }
  return cases;
}

/// Returns the facts of each link's animations.
std::map<std::string, std::string> timings_by_link(const SvgDocument& document) {
  std::vector<Omission> omissions;
  SvgDrawer drawer(document, omissions);
  const FactFinder finder(drawer);
  std::map<std::string, std::string> timings;
  for (const MarkupElement* element : document.elements) {
    for (const auto& [fact, needs_space] : finder.animations_of(*element))
      timings[element->attribute("href")] += fact.text;
  }
  return timings;
}

class SvgFormat final : public RewriterFormat {
 public:
  SvgFormat(const Settings& settings, int digits) : meanings_(settings, digits), digits_(digits) {}

  [[nodiscard]] bool takes(const Query& query) const override {
    if (query.scene)
      return query.font_size == Query{}.font_size && scene_svg(query) &&
             std::ranges::all_of(query.scene->root.shapes, has_valid_attributes);
    return query.op == Op::svg_transform && query.style.empty() && query.read != SvgList::base_val &&
           !query.css_animation && query.calls.empty();
  }

  [[nodiscard]] std::string write(std::span<const Query> queries) const override {
    XmlDocument document;
    const XmlElement svg = document.append("svg", {{"xmlns", "http://www.w3.org/2000/svg"}});
    for (std::size_t index = 0; index < queries.size(); ++index) {
      const Query& query = queries[index];
      const XmlElement use = svg.append("use", {{"href", link_of(index)}, {"transform", query.value}});
      if (query.svg_animation) use.append("animateTransform", attributes_of(*query.svg_animation));
      if (const Scene* scene = query.scene.get())
        append_svg(svg, scene->root,
                   {{"width", std::to_string(scene->width)}, {"height", std::to_string(scene->height)}},
                   fmt::format("s{}", index));
    }
    return document.text(XmlDocument::EmptyElements::closed_in_place);
  }

  [[nodiscard]] std::vector<Reply> read(const std::string& output,
                                        std::span<const Query> queries) const override {
    const SvgDocument after(output);
    std::map<std::string, std::string> transforms;
    std::map<std::string, const MarkupElement*> uses;
    for (const MarkupElement* element : after.elements) {
      if (element->name != "use") continue;
      uses[element->attribute("href")] = element;
      std::string& transform = transforms[element->attribute("href")] = {};
      for (const MarkupElement* each = element; each != nullptr; each = each->parent)
        transform.insert(0, each->attribute("transform") + " ");
    }
    const bool has_scenes =
        std::ranges::any_of(queries, [](const Query& each) { return each.scene != nullptr; });
    // The outlines point into this.
    const SvgDocument before(write(queries));
    std::array<std::map<std::string, std::vector<Outline>>, 2> outlines;
    if (has_scenes) outlines = {outlines_by_link(before, digits_), outlines_by_link(after, digits_)};

    std::array timings{timings_by_link(before), timings_by_link(after)};
    const Difference retimed{.is_unchecked = true};
    std::vector<Reply> replies;
    for (const Query& query : queries) {
      const std::string link = link_of(replies.size());
      Query rewritten = query;
      // An element that is gone is not painted, like one whose matrix is zero.
      rewritten.value = transforms.contains(link) ? transforms.at(link) : "scale(0)";
      if (query.svg_animation)
        rewritten.svg_animation =
            uses.contains(link) ? animation_in(*uses.at(link), *query.svg_animation) : std::nullopt;
      replies.push_back(query.scene
                            ? reply_for(outlines[0][link], outlines[1][link])
                            : meanings_.reply_for(query, rewritten,
                                                  have_like_numbers(timings[0][link], timings[1][link],
                                                                    std::pow(10.0, -digits_))
                                                      ? nullptr
                                                      : &retimed));
    }
    return replies;
  }

 private:
  [[nodiscard]] Reply reply_for(const std::vector<Outline>& before, const std::vector<Outline>& after) const {
    Differences differences;
    compare_outlines(before, after, digits_, differences);
    const auto is_doubt = [](const Difference& each) { return each.about != Difference::About::value; };
    if (std::erase_if(differences.all, is_doubt) > 0 && differences.all.empty())
      return Reply::unsupported(unchecked_output);
    if (differences.all.empty() && std::ranges::all_of(before, shows_nothing))
      return Reply::unsupported("scenes in which nothing is painted");
    const Difference first = differences.all.empty() ? Difference{} : differences.all.front();
    return {.answer = Json::object({{"rewritten", first.after.value}}),
            .is_rewritten = true,
            .objection = differences.all.empty() ? "" : first.in_words()};
  }

  Meanings meanings_;
  int digits_;
};

}  // namespace

std::unique_ptr<RewriterFormat> make_svg_format(const Settings& settings, int printed_digits) {
  return std::make_unique<SvgFormat>(settings, printed_digits);
}

}  // namespace plumbline
