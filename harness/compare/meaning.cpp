#include "harness/compare/meaning.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "cases/documents/cascade.hpp"
#include "cases/documents/spelling.hpp"
#include "cases/documents/stand_ins.hpp"
#include "cases/io/answers.hpp"
#include "harness/judge/judge.hpp"
#include "oracle/element/other_properties.hpp"
#include "oracle/judge/printing.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"
#include "oracle/query/plain_boxes.hpp"

namespace plumbline {
namespace {

std::optional<PlainBox> box_with(const Declarations& style) {
  SceneNode node{.rect = {{{}, {}, Decimal::of(100), Decimal::of(100)}}, .style = {{"position", "static"}}};
  for (const auto& [written, value] : style) {
    const std::string name = canonical_name(written);
    if (property_named(name) || is_custom_property(name)) {
      node.style.emplace_back(name, value);
    } else if (const auto drawn = std::ranges::count(grouping_properties(), name) > 0
                                      ? drawable_value(name, value)
                                      : std::nullopt) {
      node.style.emplace_back(name, *drawn);
    }
  }
  const auto boxes =
      plain_boxes({.op = Op::scene, .scene = std::make_shared<Scene>(Scene{1, 1, std::move(node)})}, {});
  return boxes ? std::optional(boxes->front()) : std::nullopt;
}

/// A matrix without its origin turns the box about its centre. An origin's numbers are a point themselves.
std::optional<double> distance_between(const Query& query, const Answer& before, const Answer& after) {
  const Numbers* first = before.find("matrix");
  const Numbers* second = after.find("matrix");
  if (first == nullptr || second == nullptr) {
    if (!name_of(query.property).ends_with("origin")) return std::nullopt;
    std::vector<double> from = SplitText::of(before.text).numbers;
    std::vector<double> to = SplitText::of(after.text).numbers;
    from.resize(3);
    to.resize(3);
    return std::hypot(from[0] - to[0], from[1] - to[1], from[2] - to[2]);
  }
  const double start = query.op == Op::element ? 0 : -0.5;
  double farthest = 0;
  for (const int corner : {0, 1, 2, 3}) {
    const auto landing = [&](const Numbers& matrix, int row) {
      return matrix.values[row].to_double() * (start + corner % 2) * query.box[0].to_double() +
             matrix.values[4 + row].to_double() * (start + (corner < 2 ? 0 : 1)) * query.box[1].to_double() +
             matrix.values[12 + row].to_double();
    };
    if ((landing(*first, 3) > 0) != (landing(*second, 3) > 0)) return HUGE_VAL;
    const auto gap = [&](int row) {
      return landing(*first, row) / landing(*first, 3) - landing(*second, row) / landing(*second, 3);
    };
    if (landing(*first, 3) > 0) farthest = std::max(farthest, std::hypot(gap(0), gap(1), gap(2)));
  }
  return farthest;
}

bool are_written_alike(const Query& a, const Query& b) {
  const Animation& first = a.animation;
  const Animation& second = b.animation;
  const std::array texts{written_form(a), written_form(b)};
  return (texts[0] == texts[1] || comparable(texts[0]) == comparable(texts[1])) &&
         first.progress == second.progress && first.underlying == second.underlying &&
         first.from.composite == second.from.composite && first.to.composite == second.to.composite;
}

/// Writes the arguments of each transform list in px and degrees, with no units.
Query with_lists_resolved(const Query& query, const Settings& settings) {
  Query resolved = query;
  const auto resolve = [&](std::string& list) {
    const auto functions = resolve_functions(list, query, settings);
    if (!functions) return;
    list.clear();
    for (const auto& [name, arguments] : *functions) {
      list.append(name).append("(");
      for (const Decimal& argument : arguments) list += argument.compact() + " ";
      list += ")";
    }
  };
  for (auto& [name, value] : resolved.style) {
    if (name == "transform") resolve(value);
  }
  if (query.property != Property::transform) return resolved;
  resolve(resolved.value);
  for (Keyframe* frame : {&resolved.animation.from, &resolved.animation.to}) {
    if (frame->value) resolve(*frame->value);
  }
  return resolved;
}

}  // namespace

std::string written_form(const Query& query) {
  const Animation& animation = query.animation;
  if (query.op == Op::interpolate)
    return animation.from.value.value_or("(neutral)") + " to " + animation.to.value.value_or("(neutral)");
  if (const auto& each = query.svg_animation)
    return fmt::format("{}, with {} from '{}' to '{}' by '{}'", query.value, each->type->name,
                       each->from.value_or(""), each->to.value_or(""), each->by.value_or(""));
  if (query.op != Op::element) return query.value;
  std::vector<std::string> declarations;
  for (const auto& [name, value] : query.style) declarations.push_back(fmt::format("{}: {}", name, value));
  return fmt::format("{}", fmt::join(declarations, "; "));
}

std::string change_of_side_effects(const Declarations& before, const Declarations& after,
                                   bool may_be_in_context) {
  const auto first = box_with(before);
  const auto second = box_with(after);
  if (!first || !second) return {};
  for (const auto& [effect, what] :
       {std::pair{&PlainBox::is_stacking_context, "a stacking context"},
        {&PlainBox::preserves_3d, "a 3D rendering context"},
        {&PlainBox::contains_fixed, "a containing block for fixed boxes"},
        {&PlainBox::is_3d_transformed, "a plane of its own in a 3D rendering context"}}) {
    if ((*first).*effect != (*second).*effect &&
        (may_be_in_context || effect != &PlainBox::is_3d_transformed))
      return fmt::format("it {} makes {}", (*first).*effect ? "no longer" : "now", what);
  }
  return {};
}

Meanings::Meanings(Settings settings, int printed_digits)
    : settings_(std::move(settings)), digits_(printed_digits) {
  // What the text means does not depend on the rewriter, so only the oracle's own readings apply.
  settings_.pinned.fill(true);
}

/// Minifiers round to a number of digits or of decimals, so the coarser of the two is allowed.
Expectation Meanings::with_rounding(const Query& query) const {
  return expectation(query, settings_, [this](const Decimal& number) {
    return number.is_zero()
               ? 0
               : std::max(half_unit(number.to_double(), digits_), 0.5 * std::pow(10.0, -digits_));
  });
}

/// Rounding may move the result through the query's own numbers, and again through those that it is
/// rewritten with. Those are the rewriter's choice, so they count only up to what the query allows: the
/// same numbers in another unit, which may cost a digit, or folded into a turn, two scales and a skew.
std::vector<double> Meanings::slack_between(const Numbers& before, const Numbers& after) const {
  std::vector<double> slack;
  for (std::size_t i = 0; i < before.values.size() && i < after.values.size(); ++i) {
    const double own = before.tolerances[i].f64;
    const double most = 10 * own + 5 * half_unit(1, digits_) * before.size_of_part(i);
    slack.push_back(own + std::min(after.tolerances[i].f64, most));
  }
  return slack;
}

bool Meanings::is_unsteady(const Query& query) const {
  const Expectation rounded = with_rounding(query);
  const auto differs = [&](const Answer& each) {
    return each.text != rounded.accept.front().text && each.find("numbers") == nullptr;
  };
  return !rounded.no_evidence.f32.empty() || std::ranges::any_of(rounded.accept, differs);
}

Reply Meanings::reply_for(const Query& original, const Query& rewritten) const {
  const std::string shown = written_form(rewritten);
  try {
    const Expectation after = with_rounding(rewritten);
    const Expectation before = with_rounding(original);
    if (after.has_newer_css) return Reply::unsupported("output that is newer CSS than Plumbline knows");
    if (after.accept.empty() || before.accept.empty())
      return {Json::object({{"valid", false}, {"rewritten", shown}})};
    const Answer& answer = after.accept.front();
    Reply reply{to_json(answer)};
    reply.answer.erase("reading");
    reply.answer.set("rewritten", shown);
    // Only the meaning must survive, not the spelling; but `none` means more than its matrix. An animation
    // makes a stacking context even while it has that value.
    const bool keeps_none =
        original.op == Op::interpolate || (answer.form == "none") == (before.accept.front().form == "none");
    if (answer.find("matrix") != nullptr && keeps_none) reply.answer.erase("resolved");
    reply.is_rewritten = true;
    if (!answer.numbers.empty() && !before.accept.front().numbers.empty())
      reply.slack = slack_between(before.accept.front().numbers.front(), answer.numbers.front());
    if (original.op == Op::element && !original.shape)
      reply.objection = change_of_side_effects(original.style, rewritten.style, false);
    return reply;
  } catch (const QueryError& error) {
    return {.error = std::string("the rewritten value cannot be read: ") + error.what()};
  }
}

Reply Meanings::reply_for(const Query& original, const Query& rewritten, const Difference* beside) const {
  Reply reply = reply_for(original, rewritten);
  if (beside == nullptr || !reply.is_rewritten ||
      !judge({.query = original}, reply, {settings_}, false).is_accepted())
    return reply;
  if (beside->is_unchecked) return Reply::unsupported(unchecked_output);
  reply.objection = beside->in_words();
  return reply;
}

std::optional<Difference> Meanings::difference_between(const Query& original, const Query& rewritten) const {
  Difference difference{
      .before = {0, written_form(original)}, .after = {0, written_form(rewritten)}, .is_unchecked = true};
  if (are_written_alike(original, rewritten)) return std::nullopt;
  try {
    const Reply reply = reply_for(original, rewritten);
    const Judgement judgement = judge({.query = original}, reply, {settings_});
    if (judgement.is_accepted()) return std::nullopt;
    const Answer before = answers(original, settings_, {}).front();
    const Answer after = answers(rewritten, settings_, {}).front();
    const bool are_defined = before.undefined.empty() && after.undefined.empty();
    // Exact results that agree need no evidence, however ill-conditioned they are.
    if (are_defined && reply.objection.empty() && to_json(before) == to_json(after)) return std::nullopt;
    // The same functions with the same arguments get the same result in any engine, even where that is
    // undefined.
    if (!are_defined && are_written_alike(with_lists_resolved(original, settings_),
                                          with_lists_resolved(rewritten, settings_)))
      return std::nullopt;
    if (are_defined) difference.distance = distance_between(original, before, after);
    difference.is_unchecked = !are_defined || (judgement.verdict != Verdict::fail && reply.objection.empty());
    difference.cause =
        !are_defined ? "the result is undefined: " + (before.undefined.empty() ? after : before).undefined
        : !reply.objection.empty()         ? reply.objection
        : difference.is_unchecked          ? judgement.reason
        : before.find("matrix") != nullptr ? "it has another matrix"
                                           : fmt::format("its {} is another", name_of(original.property));
  } catch (const QueryError& error) {
    difference.cause = error.what();
  }
  return difference;
}

}  // namespace plumbline
