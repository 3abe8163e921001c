#include "harness/triage/study.hpp"

#include <algorithm>
#include <numeric>

#include "cases/results/causes.hpp"
#include "harness/triage/search.hpp"

namespace plumbline {
namespace {

/// An edit may spoil valid CSS, and what an engine does with that is another matter.
bool is_malformed(const Experiment& seen) {
  return !seen.judgement.was_valid || seen.traits.contains({Feature::Kind::rule, "svg.errors"});
}

/// The engine hung on some case like the one that was being shrunk, and going on would cost many timeouts.
struct Inconclusive : std::exception {};

class Study {
 public:
  Study(const Experiments& experiments, Symptom symptom, std::string diagnosis)
      : experiments_(experiments), symptom_(symptom), diagnosis_(std::move(diagnosis)) {}

  std::optional<Cause> of(const Query& origin, const KnownCauses& known) {
    const auto asked = Laboratory::Clock::now();
    witness_ = run({&origin, 1}).front();
    Cause cause{origin, witness_};
    const Cause positional{.origin = origin,
                           .witness = witness_,
                           .conditions = {page_position},
                           .ways = {{{symptom_, {page_position}}}}};
    if (!shows(*witness_))
      return origin.scene && shows_alone(origin) ? std::optional(positional) : std::nullopt;
    note_cost(Laboratory::Clock::now() - asked);
    if (!diagnosis_.empty()) most_fits_ = std::max<std::size_t>(witness_->fits.size(), 1);
    take(witness_);
    if (Seen plainer = as_wrong_picture()) take(std::move(plainer));
    // Each move is to a simpler query, so this comes to an end. Polishing a scene takes long, and waits until
    // it is clear that the cause is new.
    for (bool polishes = false;;) {
      cause.witness = witness_;
      if (diagnosis_.empty() && !witness_->fits.empty())
        cause.known_as = causes_in(witness_->fits.front()).front();
      const bool has_reason = std::ranges::any_of(
          reasons_, [](const Explanation& each) { return each.kind != Explanation::Kind::unpainted; });
      if (cause.known_as.empty())
        cause.known_as = known.key_for(
            *witness_, [&](const Cause& other) { return other.covers(*witness_, has_reason, laboratory_); });
      if (!cause.known_as.empty()) return cause;
      polishes = polishes || !witness_->query.scene;
      if (!is_hang_) shrink(polishes ? &Search::polish : &Search::make_ordinary);
      const Surroundings near = look_round();
      for (const Traits& conditions : near.alternatives())
        cause.ways.push_back({{symptom_, conditions}, setting_of(witness_->traits)});
      cause.ways.push_back({{symptom_, {near.conditions().begin(), near.conditions().end()}},
                            setting_of(witness_->traits),
                            near.conditions().empty() ? Feature{} : near.conditions().front()});
      if (move_on(near, cause.ways.back().conditions)) continue;
      explain(cause, near);
      if (!std::exchange(polishes, true)) {
        cause.known_as = known.key_for(*witness_, [&](const Cause& other) {
          return other.key() == cause.key() || other.includes(cause, laboratory_);
        });
        if (!cause.known_as.empty()) return cause;
        if (!is_hang_) shrink(&Search::polish);
        if (!has_all(witness_->traits, cause.ways.back().conditions)) continue;
      }
      finish(cause, near);
      break;
    }
    // Experiments share a page, and may have followed a fault that shows only where they happened to stand.
    return !origin.scene || is_slow() || shows_alone(cause.witness->query) ? cause : positional;
  }

  Query in_place(const Query& scene) {
    const auto alone = [&](const Query& query) {
      return plainness_of(*experiments_.run_alone(query, false));
    };
    Search search(scene, alone(scene).value_or(0), [&](std::span<const Query> queries) {
      std::vector<std::optional<double>> shown = test(queries);
      // A page for each would take too long, so only the most promising few get one.
      constexpr std::size_t most_pages = 4;
      std::vector<std::size_t> order(queries.size());
      std::iota(order.begin(), order.end(), 0);
      std::stable_partition(order.begin(), order.end(),
                            [&](std::size_t index) { return shown[index].has_value(); });
      for (std::size_t rank = 0; rank < order.size(); ++rank)
        shown[order[rank]] = rank < most_pages ? alone(queries[order[rank]]) : std::nullopt;
      return shown;
    });
    search.reduce();
    return search.query();
  }

 private:
  using Probe = Surroundings::Probe;
  using Relation = Neighbour::Relation;

  [[nodiscard]] bool shows_alone(const Query& query) const {
    return shows(*experiments_.run_alone(query, false));
  }

  void note_cost(Laboratory::Clock::duration cost) {
    constexpr std::chrono::seconds longest_crash{4};
    constexpr int fewest_steps = 10;
    is_hang_ = witness_->is_crash() && cost > longest_crash;
    // The time allowed would be spent for nothing.
    if (const auto& deadline = laboratory_.deadline;
        is_hang_ && deadline && Laboratory::Clock::now() + fewest_steps * cost > *deadline)
      throw OutOfTime();
  }

  /// A crash takes the queries behind it down too, so those that may crash are asked one by one.
  [[nodiscard]] bool is_slow() const { return witness_ ? witness_->is_crash() : symptom_ == Symptom::error; }

  [[nodiscard]] std::vector<Seen> run(std::span<const Query> queries) const {
    std::vector<Seen> outcomes;
    for (const std::size_t at_once = is_slow() ? 1 : queries.size(); outcomes.size() < queries.size();)
      std::ranges::move(
          experiments_.run(queries.subspan(outcomes.size(), at_once), is_found_at_points(symptom_)),
          std::back_inserter(outcomes));
    if (std::ranges::any_of(outcomes, [](const Seen& each) { return each->reply.is_shared_hang; }))
      throw Inconclusive();
    return outcomes;
  }

  /// Says whether it fails as the witness does. A piece of the witness may show that in a plainer way.
  [[nodiscard]] bool shows(const Experiment& seen, bool is_piece = false) const {
    if (!is_bad(seen.judgement.verdict) || (witness_ && is_malformed(seen) && !is_malformed(*witness_)))
      return false;
    if (!diagnosis_.empty())
      return laboratory_.fits(mistake_named(diagnosis_), seen, symptom_) == true &&
             seen.fits.size() <= most_fits_;
    if (symptom_ == Symptom::error || seen.symptom() == Symptom::error)
      return seen.symptom() == symptom_ && (!witness_ || seen.judgement.fault == witness_->judgement.fault);
    if (is_piece) return !is_rasterisation(seen.symptom());
    return seen.fits.empty() && seen.symptom() == symptom_;
  }

  [[nodiscard]] bool keeps_reason(const Experiment& seen) const {
    return reasons_.empty() || std::ranges::any_of(reasons_, [&](const Explanation& each) {
             return laboratory_.fits(each, seen, symptom_) == true;
           });
  }

  [[nodiscard]] std::optional<double> plainness_of(const Experiment& seen) const {
    return shows(seen) && keeps_reason(seen) ? std::optional(seen.judgement.plainness) : std::nullopt;
  }

  [[nodiscard]] std::vector<std::optional<double>> test(std::span<const Query> queries) const {
    std::vector<std::optional<double>> shown(queries.size());
    // Each crash takes long, and one is enough to go on with.
    const std::size_t at_once = is_slow() ? 1 : queries.size();
    for (std::size_t first = 0; first < queries.size() && (first == 0 || !shown[first - 1]);
         first += at_once) {
      const std::vector<Seen> outcomes = run(queries.subspan(first, at_once));
      for_each_index(at_once,
                     [&](std::size_t index) { shown[first + index] = plainness_of(*outcomes[index]); });
    }
    return shown;
  }

  void shrink(void (Search::*pass)()) {
    Search search(witness_->query, witness_->judgement.plainness,
                  [&](std::span<const Query> queries) { return test(queries); });
    (search.*pass)();
    witness_ = run({&search.query(), 1}).front();
  }

  [[nodiscard]] std::vector<Explanation> explanations() const {
    if (!diagnosis_.empty() || symptom_ == Symptom::error || is_rasterisation(symptom_) ||
        witness_->judgement.is_slight)
      return {};
    std::vector<Explanation> all;
    std::ranges::transform(experiments_.diagnostician.shown_names(), std::back_inserter(all), mistake_named);
    // A flag or the form of a text is too little for an edit to be judged by.
    if (symptom_ != Symptom::form)
      std::ranges::move(Explanation::all_for(witness_->query), std::back_inserter(all));
    const bool may_lack_paint = symptom_ == Symptom::hit || (symptom_ == Symptom::picture &&
                                                             witness_->judgement.fault != Fault::stray_box);
    std::erase_if(all, [&](const Explanation& each) {
      return (!may_lack_paint && each.kind == Explanation::Kind::unpainted) ||
             laboratory_.fits(each, *witness_, symptom_) != true;
    });
    return all;
  }

  /// Makes it the witness, and takes out of it all that the reason for its failure does not need.
  void take(Seen seen) {
    witness_ = std::move(seen);
    symptom_ = witness_->symptom();
    if (diagnosis_.empty() && !witness_->fits.empty()) return;
    reasons_ = explanations();
    shrink(&Search::reduce);
  }

  /// A line of pixels that grows into an area with larger numbers is a box out of place. So is a wrong
  /// measurement of boxes that could not be seen, if the picture of them is cured by all that cures it.
  [[nodiscard]] Seen as_wrong_picture() const {
    constexpr double least_area = 0.2;
    const auto is_wrong = [&](const Seen& each) {
      return each->judgement.verdict == Verdict::fail && each->symptom() == Symptom::picture &&
             each->fits.empty() && each->judgement.plainness >= least_area;
    };
    const Query& query = witness_->query;
    if (!diagnosis_.empty() || !query.scene || (!is_rasterisation(symptom_) && !is_measured(symptom_)))
      return nullptr;
    constexpr int most_rounds = 4;
    constexpr std::size_t most_varied = 24;
    Seen grown = is_measured(symptom_) ? run(std::array{with_boxes_coloured(query)}).front() : witness_;
    for (int round = 0; round < most_rounds && is_rasterisation(symptom_) && !is_wrong(grown); ++round) {
      const auto size = [&](const Seen& each) {
        return std::pair(is_wrong(each), each->judgement.verdict == Verdict::fail && each->fits.empty()
                                             ? each->judgement.wrong_pixels
                                             : 0);
      };
      const Seen before = grown;
      std::vector<Query> varied = each_without(before->query, Feature::Kind::variation);
      std::erase_if(varied, [&, stride = varied.size() / most_varied + 1, index = std::size_t{0}](
                                const Query&) mutable { return index++ % stride != round % stride; });
      for (const Seen& each : run(varied)) grown = size(each) > size(grown) ? each : grown;
    }
    if (!is_wrong(grown)) return nullptr;
    std::vector<Query> cured;
    for (const Feature& feature : features_of(query)) {
      if (auto plainer = without(grown->query, feature); plainer && feature.kind == Feature::Kind::property)
        cured.push_back(std::move(*plainer));
    }
    return std::ranges::any_of(run(cured), is_wrong) ? nullptr : grown;
  }

  [[nodiscard]] Surroundings look_round(Relation farthest = Relation::result) const {
    std::vector<Neighbour> neighbours = Neighbour::all_of(witness_->query);
    std::erase_if(neighbours, [&](const Neighbour& each) {
      return each.relation > farthest || is_rasterisation(symptom_) ||
             (is_hang_ && each.relation != Relation::removal) ||
             (is_slow() && each.relation == Relation::variation);
    });
    std::vector<Query> queries;
    std::ranges::transform(neighbours, std::back_inserter(queries), &Neighbour::query);
    std::vector<Probe> failing;
    std::vector<Probe> passing;
    std::size_t index = 0;
    for (Seen& seen : run(queries)) {
      const Relation relation = neighbours[index++].relation;
      if (shows(*seen, relation >= Relation::piece)) {
        failing.push_back({relation, std::move(seen)});
      } else if (seen->judgement.is_accepted() ||
                 (symptom_ == Symptom::error && seen->judgement.verdict == Verdict::fail)) {
        passing.push_back({relation, std::move(seen)});
      }
    }
    if (!witness_->query.scene) add_deeper(failing);
    const Surroundings first(laboratory_, witness_, failing, passing);
    return note_shared_cures(failing, {first.conditions().begin(), first.conditions().end()})
               ? Surroundings(laboratory_, witness_, failing, passing)
               : first;
  }

  /// One function may be needed only to carry another past a threshold, which larger numbers would reach
  /// alone.
  void add_deeper(std::vector<Probe>& failing) const {
    constexpr std::size_t most_queries = 48;
    const auto is_function = [](const Feature& each) { return each.kind == Feature::Kind::function; };
    std::vector<Query> queries;
    for (const Probe& each : failing) {
      const Traits features = each.relation == Relation::variation ? features_of(each.seen->query) : Traits();
      const auto functions = std::ranges::count_if(features, is_function);
      for (const Feature& feature : features) {
        if (functions > 1 && is_function(feature) && queries.size() < most_queries)
          queries.push_back(without_each(each.seen->query, feature));
      }
    }
    for (Seen& seen : run(queries)) {
      if (shows(*seen) && keeps_reason(*seen))
        failing.push_back({Relation::stand_in, std::move(seen), false, true});
    }
  }

  /// A function that fails in the place of the witness's own, and lacks its conditions, may have a fault of
  /// its own. It has none if it needs the same properties and routes. Returns whether any does.
  bool note_shared_cures(std::vector<Probe>& failing, const Traits& conditions) const {
    const auto passes = [](const Seen& each) { return each->judgement.is_accepted(); };
    std::vector<Feature> cures;
    for (const Feature& each : setting_of(features_of(witness_->query))) {
      const auto cured = goes_without_saying(each) || each.kind == Feature::Kind::unit ||
                                 each.kind == Feature::Kind::math_function
                             ? std::nullopt
                             : without(witness_->query, each);
      if (cured && passes(run({&*cured, 1}).front())) cures.push_back(each);
    }
    std::vector<std::pair<Probe*, std::vector<Query>>> doubted;
    std::vector<Query> all;
    for (Probe& each : failing) {
      if (each.relation != Relation::stand_in || has_all(each.seen->traits, conditions)) continue;
      std::vector<Query> cured;
      for (const Feature& cure : cures) {
        if (auto query = each.seen->traits.contains(cure) ? without(each.seen->query, cure) : std::nullopt)
          cured.push_back(std::move(*query));
      }
      // The stand-in may have taken the place of one of them.
      if (cured.empty() || cured.size() + 1 < cures.size()) continue;
      all.insert(all.end(), cured.begin(), cured.end());
      doubted.emplace_back(&each, std::move(cured));
    }
    // One round asks them all, and the answers are then remembered.
    static_cast<void>(run(all));
    for (const auto& [probe, cured] : doubted) probe->shares_cures = std::ranges::all_of(run(cured), passes);
    return std::ranges::any_of(failing, &Probe::shares_cures);
  }

  bool move_on(const Surroundings& near, const Traits& conditions) {
    constexpr int most_tries = 3;
    const auto before = std::tuple(witness_, symptom_, reasons_);
    const double faintest = std::min(0.1, witness_->judgement.plainness);
    std::vector<Explanation> upheld = reasons_;
    std::erase_if(upheld, [&](const Explanation& each) { return !near.exceptions_to(each); });

    int tries = 0;
    for (const Probe& probe : near.simpler()) {
      const Seen& seen = probe.seen;
      // A stand-in may take the place of the very thing that the explanation is about.
      const auto holds = [&](const Explanation& each) {
        return laboratory_.fits(each, *seen, symptom_).value_or(probe.relation == Relation::stand_in);
      };
      if (!probe.is_certain &&
          (seen->judgement.plainness < faintest || (!upheld.empty() && std::ranges::none_of(upheld, holds))))
        continue;
      take(seen);
      // One that goes on failing without the conditions has met another cause, unless an explanation ties
      // them.
      const auto ties = [&](const Explanation& each) {
        return laboratory_.fits(each, *witness_, symptom_) == true && !near.limits(each);
      };
      if ((probe.is_certain || has_all(witness_->traits, conditions) || std::ranges::any_of(upheld, ties)) &&
          moves_.insert(intricacy_of(witness_->query)).second)
        return true;
      std::tie(witness_, symptom_, reasons_) = before;
      if (++tries == most_tries) break;
    }
    return false;
  }

  void explain(Cause& cause, const Surroundings& near) {
    std::tie(cause.witness, cause.explanation, cause.is_conditional, cause.reach) =
        std::tuple(witness_, std::nullopt, true, Traits());
    std::pair best(true, LONG_MAX);
    for (const Explanation& each : explanations()) {
      const auto exceptions = best > std::pair(false, 0L) ? near.exceptions_to(each) : std::nullopt;
      if (!exceptions) continue;
      // A known mistake says more than any edit can, although it has failed some of its trials.
      const bool is_mistake = each.kind == Explanation::Kind::mistake;
      const std::pair rank(each.kind == Explanation::Kind::unpainted || (!is_mistake && near.limits(each)),
                           is_mistake ? 0 : *exceptions);
      if (rank < best)
        std::tie(best, cause.explanation, cause.is_conditional) = std::tuple(
            rank, each,
            rank.first || (is_mistake &&
                           std::ranges::count(experiments_.diagnostician.standing_names(), each.other) == 0));
    }
    cause.conditions = cause.ways.back().conditions;
    for (const Feature& each : best.first&& cause.explanation ? near.conditions() : std::vector<Feature>()) {
      const bool tells = each != cause.explanation->subject && each.kind != Feature::Kind::family &&
                         !goes_without_saying(each);
      if (tells && (cause.reach.empty() || each.kind == Feature::Kind::property)) cause.reach.insert(each);
    }
    reasons_ = cause.explanation ? std::vector{*cause.explanation} : std::vector<Explanation>();
  }

  void finish(Cause& cause, const Surroundings& near) {
    if (!is_slow() && !witness_->query.scene) shrink(&Search::leave_edges);
    cause.twin = near.twin(cause.explanation);
    cause.is_patchy = near.is_patchy();
    if (witness_ != cause.witness) {
      // The twin must have the witness's final numbers.
      const std::string rule = cause.twin.rule;
      cause.twin =
          look_round(witness_->query.scene ? Relation::removal : Relation::result).twin(cause.explanation);
      std::tie(cause.witness, cause.twin.rule) = std::pair(witness_, rule);
    }
    if (witness_->query.scene) make_visible(cause);
  }

  /// Gives each box a colour, if witness and twin stay what they are, and a wrong hit test just one point.
  void make_visible(Cause& cause) const {
    Seen& twin = cause.twin.seen;
    const auto is_scene = [](const Seen& each) { return each && each->query.scene; };
    const auto coloured = [&](const Seen& each) {
      return is_scene(each) ? run(std::array{with_boxes_coloured(each->query)}).front() : each;
    };
    if (!is_hang_ && plainness_of(*coloured(cause.witness)) &&
        (!twin || coloured(twin)->judgement.is_accepted()))
      std::tie(cause.witness, twin) = std::pair(coloured(cause.witness), coloured(twin));
    if (!is_found_at_points(symptom_)) return;
    std::vector<Query> singles;
    for (const auto& point : cause.witness->subject.query.scene->points)
      singles.push_back(with_points(cause.witness->query, {point}));
    const std::vector<Seen> outcomes = experiments_.run(singles, false);
    const auto single = std::ranges::find_if(outcomes, [&](const Seen& each) { return shows(*each); });
    if (single == outcomes.end()) return;
    cause.witness = *single;
    if (is_scene(twin))
      twin = experiments_.run(std::array{with_points(twin->query, cause.witness->query.scene->points)}, false)
                 .front();
    if (twin && !twin->judgement.is_accepted()) cause.twin = {.rule = cause.twin.rule};
  }

  const Experiments& experiments_;
  const Laboratory& laboratory_ = experiments_.laboratory;
  Symptom symptom_;
  std::string diagnosis_;
  /// A named failure must not become easier to explain by another of the engine's mistakes.
  std::size_t most_fits_ = SIZE_MAX;
  Seen witness_;
  /// Shrinking keeps at least one of the explanations that the failure began with.
  std::vector<Explanation> reasons_;
  std::set<Intricacy> moves_;
  /// Each time that it shows costs a timeout.
  bool is_hang_ = false;
};

}  // namespace

std::optional<Cause> study(const Experiments& experiments, const Query& failure, Symptom symptom,
                           const std::string& diagnosis, const KnownCauses* known) {
  const KnownCauses none(experiments.laboratory);
  try {
    return Study(experiments, symptom, diagnosis).of(failure, known != nullptr ? *known : none);
  } catch (const Inconclusive&) {
    return std::nullopt;
  }
}

Query shrink_in_place(const Experiments& experiments, const Query& scene, Symptom symptom) {
  try {
    return Study(experiments, symptom, {}).in_place(scene);
  } catch (const Inconclusive&) {
    return scene;
  }
}

}  // namespace plumbline
