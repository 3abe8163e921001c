#include "cases/features/explanations.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <sstream>

#include "cases/features/spellings.hpp"
#include "oracle/css/calc.hpp"
#include "oracle/css/units.hpp"
#include "oracle/element/other_properties.hpp"

namespace plumbline {
namespace {

constexpr auto explanation_verbs =
    std::to_array<std::string_view>({"mistake", "stale", "mistaken", "ignored", "negated", "swapped",
                                     "shortened", "zeroed", "clamped", "reversed", "unpainted"});

void visit_boxes(SceneNode& box, const std::function<void(SceneNode&)>& change) {
  change(box);
  for (SceneNode& child : box.children) visit_boxes(child, change);
}

Query with_each_box(Query query, const std::function<void(SceneNode&)>& change) {
  if (!query.scene) return query;
  auto scene = std::make_shared<Scene>(*query.scene);
  visit_boxes(scene->root, change);
  query.scene = std::move(scene);
  return query;
}

Query with_each_animation(Query query, const std::function<void(Animation&)>& change) {
  change(query.animation);
  return with_each_box(std::move(query), [&](SceneNode& box) {
    for (PropertyAnimation& each : box.animations) change(each.animation);
  });
}

Query with_progress(const Query& query, double (*change)(double)) {
  return with_each_animation(query, [&](Animation& animation) {
    animation.progress = *Decimal::parse(fmt::format("{:.15g}", change(animation.progress.to_double())));
  });
}

void swap_composition(Animation& animation, std::string_view from) {
  const auto swap = [&](Keyframe& keyframe) {
    if (composite_names[static_cast<std::size_t>(keyframe.composite)] == from)
      keyframe.composite = keyframe.composite == Composite::add ? Composite::accumulate : Composite::add;
  };
  swap(animation.from);
  swap(animation.to);
  std::ranges::for_each(animation.keyframes, swap);
}

void restore(SceneNode& box, std::string_view property) {
  if (property == "animation" && box.was.animations) box.animations = *box.was.animations;
  for (const auto& [name, value] : box.was.style) {
    if (canonical_name(name) != property) continue;
    std::erase_if(box.style, [&](const auto& each) { return canonical_name(each.first) == property; });
    if (value) box.style.emplace_back(name, *value);
  }
}

std::string negative_of(const std::string& value) {
  if (number_length(value) == 0) return "calc(-1 * " + value + ")";
  return value.front() == '-' ? value.substr(1) : '-' + value.substr(value.front() == '+' ? 1 : 0);
}

std::string with_arguments_changed(Explanation::Kind change, std::string_view name, std::string_view whole) {
  const std::vector<std::string_view> written = arguments_of(whole);
  std::vector<std::string> arguments(written.begin(), written.end());
  if (change == Explanation::Kind::swapped && arguments.size() > 1) std::swap(arguments[0], arguments[1]);
  if (change == Explanation::Kind::shortened) {
    arguments.resize(std::min<std::size_t>(arguments.size(), name.ends_with("3d") ? 2 : 1));
    name = name.substr(0, name.find("3d"));
  }
  // Of a rotation only the angle is negated, and not its axis or its centre.
  for (std::size_t index = 0; index < arguments.size() && change == Explanation::Kind::negated; ++index) {
    if (!name.starts_with("rotate") || index == (name == "rotate3d" ? 3 : 0))
      arguments[index] = negative_of(arguments[index]);
  }
  return fmt::format("{}({})", name, fmt::join(arguments, ", "));
}

/// Returns the others of its kind that could be written in its place.
std::vector<std::string_view> lookalikes_of(const Feature& feature) {
  std::vector<std::string_view> names;
  const auto add = [&](const auto& all, const auto& is_alike) {
    for (const auto& each : all) {
      if (each.name != feature.name && is_alike(each)) names.push_back(each.name);
    }
  };
  if (feature.kind == Feature::Kind::function) {
    const TransformFunction& own = *transform_function_named(feature.name);
    add(transform_functions(), [&](const TransformFunction& each) {
      // A small rotation looks like a skew, so only functions of one stem count.
      return each.arguments.size() == own.arguments.size() && each.name.starts_with(own.name.substr(0, 4));
    });
  }
  if (const Unit* own = unit_named(feature.name); own != nullptr && feature.kind == Feature::Kind::unit) {
    add(known_units(), [&](const Unit& each) { return each.dimension == own->dimension; });
  }
  if (feature == Feature{Feature::Kind::unit, "%"}) names.emplace_back("px");
  if (feature.kind == Feature::Kind::math_function)
    add(math_functions(), [](const MathFunction&) { return true; });
  if (feature.kind == Feature::Kind::route && std::ranges::count(composite_names, feature.name) > 0)
    names.emplace_back(feature.name == "add" ? "accumulate" : "add");
  return names;
}

}  // namespace

std::vector<Explanation> Explanation::all_for(const Query& query) {
  std::vector<Explanation> all;
  const std::set<Feature> features = features_of(query);
  for (const Feature& feature : features) {
    const auto offer = [&](bool applies, Kind kind) {
      if (applies) all.push_back({kind, feature});
    };
    // A unit or a place cannot be ignored on its own, and most special numbers give way to an arbitrary one.
    const bool has_own_absence =
        feature.kind == Feature::Kind::number
            ? feature.name == "negative" || feature.name.starts_with("past-")
            : feature.kind != Feature::Kind::unit && feature.kind != Feature::Kind::place;
    const TransformFunction* function =
        feature.kind == Feature::Kind::function ? transform_function_named(feature.name) : nullptr;
    offer(feature.name.starts_with(past_prefix), Kind::stale);
    offer(has_own_absence, Kind::ignored);
    offer(function != nullptr, Kind::negated);
    offer(function != nullptr && function->arguments.size() > 1, Kind::swapped);
    offer(function != nullptr, Kind::shortened);
    offer(feature.kind == Feature::Kind::unit, Kind::zeroed);
    for (const std::string_view other : lookalikes_of(feature))
      all.push_back({Kind::mistaken, feature, std::string(other)});
  }
  const auto has_route = [&](const char* name) { return features.contains({Feature::Kind::route, name}); };
  for (const Kind kind : {Kind::clamped, Kind::reversed}) {
    if (has_route("interpolate") || has_route("paused") || has_route("running"))
      all.push_back({kind, {Feature::Kind::member, "progress"}});
  }
  if (query.scene) all.push_back({Kind::unpainted, {Feature::Kind::member, "color"}});
  // Many an edit fits by chance: one that moves a box out of sight where it is missing, and one that does
  // nothing where something is ignored.
  std::ranges::stable_sort(all, {}, [](const Explanation& each) {
    const bool is_foreign =
        each.subject.kind == Feature::Kind::property && !property_named(each.subject.name);
    return std::tuple(each.kind != Kind::unpainted,
                      each.kind == Kind::ignored && each.subject.kind == Feature::Kind::member,
                      each.kind == Kind::mistaken, each.subject.name == "transform", is_foreign);
  });
  return all;
}

std::vector<Query> Explanation::readings_of(const Query& query) const {
  if (kind == Kind::mistake) return {query};
  if (kind == Kind::clamped)
    return {with_progress(query, [](double at) { return std::clamp(at, 0.0, 1.0); })};
  if (kind == Kind::reversed) return {with_progress(query, [](double at) { return 1 - at; })};
  std::vector<Query> readings;
  if (kind == Kind::unpainted) {
    const Feature color{Feature::Kind::part, "color"};
    const std::vector<Feature> occurrences = occurrences_in(query);
    for (std::size_t position = 0; position < occurrences.size(); ++position) {
      if (occurrences[position] == color) readings.push_back(without_occurrences(query, {position}));
    }
    if (readings.size() > 1) readings.push_back(without_each(query, color));
    // A box is missing from hit tests whether it has a colour or not.
    for (int missing = 0, boxes = 1; query.scene && !query.scene->points.empty() && missing < boxes;
         ++missing) {
      boxes = 0;
      readings.push_back(with_each_box(query, [&](SceneNode& box) {
        if (boxes++ == missing) box.style.emplace_back("pointer-events", "none");
      }));
    }
    return readings;
  }
  if (!features_of(query).contains(subject)) return {};
  if (kind == Kind::ignored) {
    if (auto plainer = without(query, subject)) readings.push_back(std::move(*plainer));
    return readings;
  }
  if (kind == Kind::stale)
    return {
        with_each_box(query, [&](SceneNode& box) { restore(box, subject.name.substr(past_prefix.size())); })};
  if (subject.kind == Feature::Kind::route)
    return {with_each_animation(query, [&](Animation& each) { swap_composition(each, subject.name); })};
  return {substituted(query, subject, [&](std::string_view whole) {
    if (kind == Kind::zeroed) return "0" + subject.name;
    if (kind != Kind::mistaken) return with_arguments_changed(kind, subject.name, whole);
    return subject.kind == Feature::Kind::unit ? std::string(whole.substr(0, number_length(whole))) + other
                                               : other + std::string(whole.substr(whole.find('(')));
  })};
}

std::string_view Explanation::verb() const { return explanation_verbs[static_cast<std::size_t>(kind)]; }

std::string Explanation::str() const {
  return fmt::format("{} {}{}{}", verb(), subject.str(), other.empty() ? "" : " ", other);
}

std::optional<Explanation> Explanation::named(const std::string& text) {
  std::string verb;
  std::string subject;
  std::string other;
  std::istringstream(text) >> verb >> subject >> other;
  const auto* kind = std::ranges::find(explanation_verbs, verb);
  const auto feature = Feature::named(subject);
  if (kind == explanation_verbs.end() || !feature) return std::nullopt;
  const Explanation explanation{static_cast<Kind>(kind - explanation_verbs.begin()), *feature, other};
  return explanation.kind != Kind::stale || feature->name.starts_with(past_prefix)
             ? std::optional(explanation)
             : std::nullopt;
}

}  // namespace plumbline
