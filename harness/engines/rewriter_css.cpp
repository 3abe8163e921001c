#include <fmt/format.h>

#include "harness/compare/sheet_view.hpp"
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
                       [&](const auto& each) { return query.op == Op::element && is_rewritten(each.first); });
  if (query.op == Op::compute) rule.emplace_back(name_of(query.property), query.value);
  if (query.animation.underlying) rule.emplace_back(name_of(query.property), *query.animation.underlying);
  return rule;
}

class CssFormat final : public RewriterFormat {
 public:
  explicit CssFormat(Meanings meanings) : meanings_(std::move(meanings)) {}

  [[nodiscard]] bool takes(const Query& query) const override {
    const Animation& animation = query.animation;
    const std::vector<Keyframe> frames = animation.written_keyframes();
    const auto is_whole = [](const auto& each) {
      return each.first.find_first_not_of(
                 "-_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") == std::string::npos &&
             is_self_contained(each.second) && !is_dropped({canonical_name(each.first), each.second});
    };
    const Declarations rule = rule_of(query);
    if (involves_svg(query.via) || animation.interruption || animation.uses_composition() ||
        !std::ranges::all_of(rule, is_whole))
      return false;
    if (query.op == Op::element) return !rule.empty();
    return (query.op == Op::compute || query.op == Op::interpolate) && query.style.empty() &&
           std::ranges::adjacent_find(frames, {}, &Keyframe::offset) == frames.end() &&
           std::ranges::all_of(frames, [](const Keyframe& each) { return is_self_contained(*each.value); });
  }

  [[nodiscard]] std::string write(std::span<const Query> queries) const override {
    std::string sheet;
    for (std::size_t index = 0; index < queries.size(); ++index) {
      const Query& query = queries[index];
      sheet += fmt::format(".c{} {{ ", index);
      for (const auto& [name, value] : rule_of(query)) sheet += fmt::format("{}: {}; ", name, value);
      if (query.op == Op::interpolate)
        sheet += fmt::format("animation-name: k{0}; }}\n@keyframes k{0} {{\n", index);
      for (const Keyframe& frame : query.animation.written_keyframes()) {
        const Decimal& offset = frame.offset;
        sheet += fmt::format("  {} {{ {}: {}; }}\n",
                             offset.is_zero() ? "from"
                             : offset == Decimal::of(1)
                                 ? "to"
                                 : Decimal::of(false, offset.digits(), offset.exponent() + 2).plain() + "%",
                             name_of(query.property), *frame.value);
      }
      sheet += "}\n";
    }
    return sheet + fmt::format("{} {{ opacity: 0.5; }}\n", sign_of_life);
  }

  [[nodiscard]] std::vector<Reply> read(const std::string& output,
                                        std::span<const Query> queries) const override {
    Sheet sheet;
    sheet.append(output.substr(output.starts_with("\xEF\xBB\xBF") ? 3 : 0));
    const SheetView view(sheet);
    if (view.cascade.winner(std::string(sign_of_life), {}, "opacity") == nullptr)
      throw QueryError(fmt::format(
          "it lacks the rules that went in, and {}",
          output.empty()
              ? "is empty"
              : fmt::format("starts: {:.200}", output.substr(0, output.find_last_not_of("\r\n") + 1))));
    std::vector<Reply> replies;
    for (const Query& query : queries) {
      const Selector selector{
          {' ', {{SimpleSelector::Kind::class_name, fmt::format("c{}", replies.size())}}}};
      replies.push_back(meanings_.reply_for(query, rewritten(query, view, {&selector})));
    }
    return replies;
  }

 private:
  static Query rewritten(Query query, const SheetView& view, const Target& target) {
    const auto value_of = [&](std::string_view name) {
      const CssDeclaration* declaration = view.declaration_of(target, name);
      return declaration != nullptr ? std::optional(std::string(declaration->value)) : std::nullopt;
    };
    if (query.op == Op::compute) query.value = value_of(name_of(query.property)).value_or("initial");
    if (query.op == Op::interpolate) {
      // A minifier may rename keyframes, or share them between rules.
      const std::vector<std::string> names = view.animation_names_of(target);
      const Track track = names.empty()
                              ? Track()
                              : track_of(*view.animations.at(names.back()).begin()->second, query.property);
      query.animation = view.sampled(track, query.animation.progress, target);
      query.animation.underlying = value_of(name_of(query.property));
    }
    if (query.op != Op::element) return query;
    std::vector<std::string> names(grouping_properties().begin(), grouping_properties().end());
    for (const PropertyInfo& info : properties()) names.emplace_back(info.name);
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
};

}  // namespace

std::unique_ptr<RewriterFormat> make_css_format(const Settings& settings, int printed_digits) {
  return std::make_unique<CssFormat>(Meanings(settings, printed_digits));
}

}  // namespace plumbline
