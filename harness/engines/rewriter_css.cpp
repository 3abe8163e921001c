#include <fmt/format.h>

#include "cases/documents/spelling.hpp"
#include "cases/documents/tracks.hpp"
#include "cases/features/features.hpp"
#include "harness/compare/sheets.hpp"
#include "harness/engines/rewriter_formats.hpp"
#include "oracle/element/other_properties.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

/// No rewriter has a reason to drop this rule, so an output without it is not the rewritten style sheet.
constexpr std::string_view sign_of_life = ".plumbline";

/// Whether a value stays one declaration when it is put in a style sheet.
bool is_self_contained(const std::string& value) {
  const std::string block = fmt::format("x: {}; y: z", value);
  const ParsedCss parsed = parse_block_contents(block);
  const std::vector<CssDeclaration>& read = parsed.top.declarations;
  return read.size() == 2 && read.back().name == "y" && !read.front().is_important &&
         parsed.top.rules.empty() && parsed.errors.empty();
}

/// The rest of an element's style stays with the case, and the rewriter never sees it.
bool is_rewritten(const std::string& name) {
  const std::string canonical = canonical_name(name);
  return property_named(canonical) || is_custom_property(name) ||
         std::ranges::count(grouping_properties(), canonical) > 0;
}

Declarations rule_of(const Query& query) {
  Declarations rule;
  std::ranges::copy_if(query.style, std::back_inserter(rule),
                       [&](const auto& each) { return is_rewritten(each.first); });
  if (query.op == Op::compute) rule.emplace_back(name_of(query.property), query.value);
  if (query.animation.underlying) rule.emplace_back(name_of(query.property), *query.animation.underlying);
  return rule;
}

/// Says whether a query can be one rule, with its keyframes.
bool fits_in_rule(const Query& query) {
  const Animation& animation = query.animation;
  const std::vector<Keyframe> frames = animation.written_keyframes();
  const auto is_whole = [](const auto& each) {
    return each.first.find_first_not_of("-_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") ==
               std::string::npos &&
           is_self_contained(each.second) && !is_dropped({canonical_name(each.first), each.second});
  };
  // A var() in a keyframe could be settled by another case's rule.
  const auto is_whole_frame = [&](const Keyframe& each) {
    return is_whole(std::pair(std::string(name_of(query.property)), *each.value)) &&
           variables_in(*each.value).empty();
  };
  const auto is_own = [&](const auto& each) { return canonical_name(each.first) == name_of(query.property); };
  const Declarations rule = rule_of(query);
  if (involves_svg(query.via) || animation.interruption || animation.iteration > 0 ||
      !std::ranges::all_of(rule, is_whole))
    return false;
  if (query.op == Op::element) return !rule.empty();
  return (query.op == Op::compute || query.op == Op::interpolate) &&
         std::ranges::none_of(query.style, is_own) &&
         std::ranges::adjacent_find(frames, {}, &Keyframe::offset) == frames.end() &&
         std::ranges::all_of(frames, is_whole_frame);
}

/// A part of a case is one rule of the style sheet.
struct Part {
  Query query;
  /// Its box has a parent that may preserve 3D.
  bool is_in_context = false;
};

/// A scene has a part for the style of each box and shape, for each animation, and for each value that no
/// matrix shows.
class SceneParts {
 public:
  std::vector<Part> all;

  explicit SceneParts(const Query& scene) : scene_(scene) {
    add_box(scene.scene->root, false);
    for (Query& each : plainer_routes(scene)) {
      if (each.op == Op::interpolate || !has_matrix(each.property)) all.push_back({std::move(each)});
    }
    std::erase_if(all, [](const Part& each) { return !fits_in_rule(each.query); });
  }

 private:
  void add_style(const Declarations& style, const DecimalPair& box, bool is_in_context) {
    Query element{.op = Op::element,
                  .box = box,
                  .font_size = scene_.font_size,
                  .root_font_size = scene_.root_font_size,
                  .viewport = scene_.viewport,
                  .style = style};
    element.style = rule_of(element);
    all.push_back({std::move(element), is_in_context});
  }

  void add_shape(const SvgNode& node) {
    add_style(node.style, scene_.box, false);
    for (const SvgNode& child : node.children) add_shape(child);
  }

  void add_box(const SceneNode& node, bool is_in_context) {
    add_style(node.style, {node.rect[2], node.rect[3]}, is_in_context);
    const std::string* style = find_declaration(node.style, "transform-style");
    for (const SvgNode& shape : node.shapes) add_shape(shape);
    for (const SceneNode& child : node.children)
      add_box(child, style != nullptr && comparable(*style) == "preserve-3d");
  }

  const Query& scene_;
};

std::vector<Part> parts_of(const Query& query) {
  return query.scene ? SceneParts(query).all : std::vector<Part>{{query}};
}

std::string rule_text(const Query& query, std::size_t index) {
  std::string text = fmt::format(".c{} {{ ", index);
  for (const auto& [name, value] : rule_of(query)) text += fmt::format("{}: {}; ", name, value);
  if (query.op == Op::interpolate)
    text += fmt::format("animation-name: k{0}; }}\n@keyframes k{0} {{\n", index);
  for (const auto& [value, composite, offset] : query.animation.written_keyframes()) {
    text += fmt::format("  {} {{ {}: {}; ",
                        offset.is_zero() ? "from"
                        : offset == Decimal::of(1)
                            ? "to"
                            : Decimal::of(false, offset.digits(), offset.exponent() + 2).plain() + "%",
                        name_of(query.property), *value);
    if (composite != Composite::replace)
      text +=
          fmt::format("animation-composition: {}; ", composite_names[static_cast<std::size_t>(composite)]);
    text += "}\n";
  }
  return text + "}\n";
}

/// This is a rewriter's output, with what the comparison of sheets finds in it beside the values.
class Output {
 public:
  Output(std::string input, std::string output, int digits) {
    sheets_[0].append(std::move(input));
    sheets_[1].append(std::move(output));
    const Digest before(sheets_[0]);
    for (const StyleRule& rule : sheets_[1].rules) {
      for (const Selector& selector : rule.selectors) {
        for (const CssDeclaration& each : rule.declarations) {
          Candidate& winner = winners_[{text_of(selector), canonical_name(each.name)}];
          if (!is_dropped(each) && (winner.declaration == nullptr || winner.yields_to({&each, &rule})))
            winner = {&each, &rule};
        }
      }
    }
    for (const Assignment& each : digest_.emplace(sheets_[1]).assignments) {
      if (each.longhand->name == "animation-name")
        names_[each.reach->text] = animation_names_in(each.longhand->value).back();
    }
    compare_rules_of({&before, &*digest_}, digits, differences_);
    for (const Difference& each : differences_.all) {
      // A case's rule and its keyframes have one number.
      const std::size_t start = each.subject.starts_with(".c")             ? 2
                                : each.subject.starts_with("@keyframes k") ? 12
                                                                           : 0;
      if (start > 0 && each.about == Difference::About::rule)
        by_rule_.emplace(Json(each.subject.substr(start, each.subject.find(' ', start) - start)).to_long(),
                         &each);
    }
  }

  [[nodiscard]] std::optional<std::string> value_of(const std::string& selector,
                                                    std::string_view name) const {
    const auto found = winners_.find({selector, std::string(name)});
    return found != winners_.end() && found->second.declaration != nullptr
               ? std::optional(std::string(found->second.declaration->value))
               : std::nullopt;
  }

  /// Returns the interval of the rule's animation that `progress` lies in, and how far along that is. A
  /// minifier may rename keyframes, or share them between rules.
  [[nodiscard]] Animation animation_of(const std::string& selector, Property property,
                                       const Decimal& progress) const {
    const auto rules = digest_->animations.find(names_.contains(selector) ? names_.at(selector) : "");
    const Track track =
        rules != digest_->animations.end() ? track_of(*rules->second.back().rule, property) : Track();
    if (track.empty()) return {.progress = progress};
    const auto end = std::ranges::upper_bound(track.begin() + 1, track.end() - 1, progress.to_double(), {},
                                              [](const TrackFrame& each) { return each.offset.to_double(); });
    const auto keyframe_of = [](const TrackFrame& frame) {
      return Keyframe{
          frame.declaration != nullptr ? std::optional(tidied(frame.declaration->value)) : std::nullopt,
          frame.composite};
    };
    const double start = end[-1].offset.to_double();
    return {keyframe_of(end[-1]), keyframe_of(*end),
            track.size() == 2
                ? progress
                : to_decimal((progress.to_double() - start) / (end->offset.to_double() - start))};
  }

  /// Returns null if the comparison finds nothing about that rule.
  [[nodiscard]] const Difference* difference_in(long rule) const {
    return by_rule_.contains(rule) ? by_rule_.at(rule) : nullptr;
  }

 private:
  std::array<Sheet, 2> sheets_;
  std::optional<Digest> digest_;
  std::map<std::pair<std::string, std::string>, Candidate> winners_;
  std::map<std::string, std::string> names_;
  Differences differences_;
  std::map<long, const Difference*> by_rule_;
};

class CssFormat final : public RewriterFormat {
 public:
  CssFormat(const Settings& settings, int digits) : meanings_(settings, digits), digits_(digits) {}

  [[nodiscard]] bool takes(const Query& query) const override {
    return query.scene ? !parts_of(query).empty() : fits_in_rule(query);
  }

  [[nodiscard]] std::string write(std::span<const Query> queries) const override {
    std::string sheet;
    std::size_t rules = 0;
    for (const Query& query : queries) {
      for (const Part& part : parts_of(query)) sheet += rule_text(part.query, rules++);
    }
    return sheet + fmt::format("{} {{ opacity: 0.5; }}\n", sign_of_life);
  }

  [[nodiscard]] std::vector<Reply> read(const std::string& output,
                                        std::span<const Query> queries) const override {
    const Output view(write(queries), output.substr(output.starts_with("\xEF\xBB\xBF") ? 3 : 0), digits_);
    if (!view.value_of(std::string(sign_of_life), "opacity"))
      throw QueryError(fmt::format(
          "it lacks the rules that went in, and {}",
          output.empty()
              ? "is empty"
              : fmt::format("starts: {:.200}", output.substr(0, output.find_last_not_of("\r\n") + 1))));
    std::vector<Reply> replies;
    long rules = 0;
    for (const Query& query : queries) {
      Reply& reply =
          replies.emplace_back(Reply{.answer = Json::object({{"rewritten", ""}}), .is_rewritten = true});
      bool is_unchecked = false;
      for (const Part& part : parts_of(query)) {
        const Difference* beside = view.difference_in(rules);
        const Query after = rewritten(part.query, view, fmt::format(".c{}", rules++));
        if (!query.scene) {
          reply = meanings_.reply_for(query, after, beside);
        } else if (reply.objection.empty() || reply.is_only_about_planes) {
          object_to(part, after, reply);
          is_unchecked = is_unchecked || (beside != nullptr && beside->is_unchecked);
          if (beside != nullptr && !beside->is_unchecked && reply.objection.empty())
            reply.objection = beside->in_words();
        }
      }
      if (is_unchecked && reply.objection.empty()) reply = Reply::unsupported(unchecked_output);
    }
    return replies;
  }

 private:
  void object_to(const Part& part, const Query& after, Reply& reply) const {
    const auto difference = meanings_.difference_between(part.query, after);
    const std::string cause =
        difference ? (difference->is_unchecked || meanings_.is_unsteady(part.query) ? "" : difference->cause)
        : part.is_in_context ? change_of_side_effects(part.query.style, after.style, true)
                             : "";
    if (cause.empty()) return;
    reply.objection = fmt::format("'{}' is rewritten so that {}", written_form(part.query), cause);
    reply.is_only_about_planes = !difference;
    reply.answer.set("rewritten", written_form(after));
  }

  static Query rewritten(Query query, const Output& view, const std::string& selector) {
    const auto value_of = [&](std::string_view name) { return view.value_of(selector, name); };
    if (query.op == Op::compute) query.value = value_of(name_of(query.property)).value_or("initial");
    if (query.op == Op::interpolate) {
      query.animation = view.animation_of(selector, query.property, query.animation.progress);
      query.animation.underlying = value_of(name_of(query.property));
    }
    if (query.op != Op::element && query.style.empty()) return query;
    std::vector<std::string> names(grouping_properties().begin(), grouping_properties().end());
    for (const PropertyInfo& info : properties()) names.emplace_back(info.name);
    if (query.op != Op::element) std::erase(names, name_of(query.property));
    for (const auto& [name, value] : query.style) {
      if (is_custom_property(name)) names.push_back(name);
    }
    std::erase_if(query.style, [](const auto& each) { return is_rewritten(each.first); });
    for (const std::string& name : names) {
      if (const auto value = value_of(name)) query.style.emplace_back(name, *value);
    }
    return query;
  }

  Meanings meanings_;
  int digits_;
};

}  // namespace

std::unique_ptr<RewriterFormat> make_css_format(const Settings& settings, int printed_digits) {
  return std::make_unique<CssFormat>(settings, printed_digits);
}

}  // namespace plumbline
