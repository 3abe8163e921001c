#include "cases/features/neighbours.hpp"

#include <algorithm>

#include "cases/features/matrices.hpp"
#include "cases/io/queries.hpp"
#include "oracle/css/functions.hpp"
#include "oracle/element/other_properties.hpp"

namespace plumbline {
namespace {

using Relation = Neighbour::Relation;

class Neighbourhood {
 public:
  explicit Neighbourhood(const Query& query) : query_(query) {}

  void add(Relation relation, Query query) {
    if (texts_.insert(to_json(query, {}).str()).second) all.push_back({relation, std::move(query)});
  }

  /// A query with many numbers or functions gets only an even sample of their edits, and a smaller one if
  /// each is a picture.
  void add_each(Relation relation, Feature::Kind kind) {
    const std::size_t most = !query_.scene                     ? 64
                             : relation == Relation::variation ? 12
                             : relation == Relation::part      ? 6
                                                               : 32;
    std::vector<std::size_t> positions;
    for (std::size_t position = 0; position < occurrences_.size(); ++position) {
      if (occurrences_[position].kind == kind) positions.push_back(position);
    }
    const std::size_t count = std::min(most, positions.size());
    for (std::size_t index = 0; index < count; ++index)
      add(relation, without_occurrences(query_, {positions[index * positions.size() / count]}));
    // Two functions that must match can change only together, and so can two with a mistake between them.
    for (const Feature& edit : std::set(occurrences_.begin(), occurrences_.end())) {
      if (edit.kind == kind && (kind == Feature::Kind::spelling || edit.name.size() == 1 ||
                                (kind == Feature::Kind::stand_in && query_.op == Op::svg_transform)))
        add(relation, without_each(query_, edit));
    }
  }

  void add_rewritings() {
    if (query_.scene && features_of(query_).contains({Feature::Kind::place, "root"})) {
      Scene wrapped = *query_.scene;
      wrapped.root = {.rect = {Decimal(), Decimal(), wrapped.root.rect[2], wrapped.root.rect[3]},
                      .children = {wrapped.root}};
      Query inside = query_;
      inside.scene = std::make_shared<const Scene>(std::move(wrapped));
      add(Relation::spelling, std::move(inside));
    }
    if (Query plain = query_; query_.op == Op::svg_transform && !query_.value.empty()) {
      const Entries matrix = matrix_due({.op = Op::svg_transform, .value = query_.value});
      plain.value = matrix.empty() ? "matrix(1, 0, 0, 1, 0, 0)" : as_matrix(matrix);
      add(Relation::spelling, std::move(plain));
    }
    for (const auto write : {as_functions, as_matrix}) {
      add(Relation::spelling, substituted(query_, whole_list, [&](std::string_view list) {
            Query alone = restated(query_, std::string(list));
            const Entries matrix = list == "none" ? Entries() : matrix_due(alone);
            return matrix.empty() ? alone.value : write(matrix);
          }));
    }
  }

  /// At the usual sizes several units agree, as rem and pc do.
  void add_other_sizes() {
    if (query_.scene || std::ranges::count(occurrences_, Feature::Kind::unit, &Feature::kind) == 0) return;
    for (const int size : {11, 23, 37}) {
      Query other = query_;
      other.root_font_size = Decimal::of(size);
      other.box = {Decimal::of(7 * size), Decimal::of(3 * size)};
      other.viewport = {Decimal::of(17 * size), Decimal::of(29 * size)};
      add(Relation::variation, std::move(other));
    }
  }

  /// A border, a stroke or the like may be there only so that there is something to see.
  void add_coloured() {
    const Query coloured = query_.scene ? with_boxes_coloured(query_) : query_;
    for (const Feature& each : query_.scene ? features_of(query_) : std::set<Feature>()) {
      const bool is_foreign = each.kind == Feature::Kind::member ||
                              (each.kind == Feature::Kind::property && !property_named(each.name));
      if (const auto plainer = is_foreign ? without(coloured, each) : std::nullopt)
        add(Relation::stand_in, *plainer);
    }
  }

  /// However an animation comes by its two ends, it goes from the one to the other.
  void add_ends_written_out() {
    if (query_.op != Op::interpolate || query_.property != Property::transform ||
        !query_.animation.keyframes.empty())
      return;
    const auto progress_of = [](Animation& each) -> Decimal& {
      return each.interruption ? each.interruption->progress : each.progress;
    };
    Query moment = query_;
    Query plain{.op = Op::interpolate, .animation = {.progress = progress_of(moment.animation)}};
    for (const int end : {0, 1}) {
      progress_of(moment.animation) = Decimal::of(end);
      const Entries matrix = matrix_due(moment);
      if (matrix.empty()) return;
      (end == 0 ? plain.animation.from : plain.animation.to).value = as_matrix(matrix);
    }
    add(Relation::spelling, std::move(plain));
  }

  /// Whatever combines two lists, it goes through the same rules as a plain animation between them.
  void add_plain_animations() {
    const Animation& own = query_.animation;
    if (query_.op != Op::interpolate ||
        !(own.uses_composition() || own.interruption || !own.keyframes.empty()))
      return;
    const Decimal half = Decimal::of(5, -1);
    std::vector<std::string> values;
    for (const Query& piece : plainer_routes(query_)) values.push_back(piece.value);
    Query plain = query_;
    plain.via = Via::any;
    plain.animation.interruption.reset();
    if (Query first_leg = plain; own.interruption) {
      first_leg.animation.progress = half;
      add(Relation::piece, std::move(first_leg));
    }
    constexpr std::size_t most_values = 4;
    values.resize(std::min(values.size(), most_values));
    for (const std::string& from : values) {
      for (const std::string& to : values) {
        if (from == to) continue;
        plain.animation = {{from}, {to}, half};
        add(Relation::stand_in, plain);
        // An interruption combines the result once more, as an animation does that accumulates.
        plain.animation = {{"none"}, {to, Composite::accumulate}, half, from};
        if (own.interruption) add(Relation::stand_in, plain);
      }
    }
  }

  /// The function is given whole, as CSS or an attribute has it.
  void add_alone_in_scene(const std::string& function) {
    const DecimalRect rect{Decimal::of(30), Decimal::of(30), Decimal::of(60), Decimal::of(60)};
    const SvgNode shape{.shape = {.rect = rect, .attributes = {{"transform", function}}}, .color = "#4363d8"};
    const bool is_css = !matrix_due({.value = function}).empty();
    const SceneNode root =
        is_css ? SceneNode{.rect = rect, .color = shape.color, .style = shape.shape.attributes}
               : SceneNode{.rect = {Decimal(), Decimal(), Decimal::of(128), Decimal::of(128)},
                           .shapes = {shape}};
    add(Relation::piece,
        {.op = Op::scene,
         .scene = std::make_shared<const Scene>(Scene{128, 128, root, query_.scene->points})});
  }

  void add_elements(const SceneNode& box) {
    Declarations style = box.style;
    std::erase_if(style, [](const auto& each) {
      return !property_named(each.first) && !other_property_named(each.first).moves_elements;
    });
    if (style.size() > 1)
      add(Relation::piece, {.op = Op::element, .box = {box.rect[2], box.rect[3]}, .style = std::move(style)});
    for (const SceneNode& child : box.children) add_elements(child);
  }

  void add_pieces() {
    for (Query& piece : plainer_routes(query_)) add(Relation::piece, std::move(piece));
    for (const Feature& feature : query_.scene ? features_of(query_) : std::set<Feature>()) {
      if (feature.kind != Feature::Kind::function) continue;
      std::string first;
      static_cast<void>(substituted(
          query_, feature, [&](std::string_view whole) { return first = first.empty() ? whole : first; }));
      add_alone_in_scene(first);
    }
    if (query_.scene) add_elements(query_.scene->root);
    const bool gives_list =
        query_.op == Op::element || query_.op == Op::interpolate || query_.op == Op::compute;
    if (const Entries result = gives_list ? matrix_due(query_) : Entries(); !result.empty())
      add(Relation::result, {.value = as_functions(result)});
  }

  std::vector<Neighbour> all;

 private:
  const Query& query_;
  std::vector<Feature> occurrences_ = occurrences_in(query_);
  std::set<std::string> texts_{to_json(query_, {}).str()};
};

/// A function of one argument is the most usual, along x before the other axes, and in 2D before 3D.
long rarity_of(const TransformFunction& function) {
  const long axis = function.name.ends_with('Y') ? 1 : function.name.ends_with('Z') ? 2 : 0;
  return 100 * std::ssize(function.arguments) + (function.is_3d ? 40 : 0) +
         4 * static_cast<long>(function.primitive) + axis;
}

}  // namespace

std::vector<Neighbour> Neighbour::all_of(const Query& query) {
  Neighbourhood near(query);
  near.add_each(Relation::spelling, Feature::Kind::spelling);
  near.add_rewritings();
  near.add_ends_written_out();
  for (const Feature& feature : features_of(query))
    near.add(Relation::removal, without(query, feature).value_or(query));
  near.add_other_sizes();
  near.add_each(Relation::variation, Feature::Kind::variation);
  if (!query.scene) near.add_each(Relation::variation, Feature::Kind::nudge);
  near.add_each(Relation::stand_in, Feature::Kind::stand_in);
  near.add_plain_animations();
  near.add_coloured();
  near.add_each(Relation::part, Feature::Kind::part);
  near.add_pieces();
  return std::move(near.all);
}

Intricacy intricacy_of(const Query& query) {
  using enum Feature::Kind;
  Intricacy intricacy{query.op == Op::compute ? 0 : 1 + static_cast<long>(query.op)};
  auto& [op, routes, other_properties, matrices, parts, functions, oddities, rarity] = intricacy;
  for (const auto& [kind, name] : occurrences_in(query)) {
    routes += kind == route ? 1 : 0;
    other_properties += (kind == property && name != "transform") || name == "in-svg" ? 1 : 0;
    parts += kind == part || kind == property || kind == member ? 1 : 0;
    oddities += kind == math_function || kind == unit || kind == number ? (name == "negative" ? 1 : 2) : 0;
    if (const auto known = kind == property ? property_named(name) : std::nullopt)
      rarity += 1000 * static_cast<long>(*known);
    if (kind != function) continue;
    ++functions;
    matrices += name.starts_with("matrix") ? 1 : 0;
    rarity += rarity_of(*transform_function_named(name));
  }
  return intricacy;
}

}  // namespace plumbline
