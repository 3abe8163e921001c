#pragma once

#include <map>
#include <utility>

#include "harness/triage/experiments.hpp"
#include "harness/triage/passes.hpp"

namespace plumbline {

/// Sorts failures into groups by experiment. A failure that fits no group's recipe is shrunk, and starts a
/// group. Another joins that group if it has the recipe's needs, and passes without each of them.
class Grouping {
 public:
  struct Group {
    /// The one that its key comes from.
    Recipe recipe;
    /// Its shrunk case.
    Query shrunk;
    /// The case of the run that this was made from.
    Query origin;
  };

  Grouping(const Experiments& experiments, const Passes& passes)
      : experiments_(experiments), passes_(passes) {}

  /// Returns the key of each failure's group. It is empty for one that the engine does not fail again or
  /// hangs on the like of, and for those that are left when the time is up. It may be called with one part of
  /// a run after another.
  [[nodiscard]] std::vector<std::string> place(std::vector<Failure> failures);

  /// The key that a group has in the end, since a later one may turn out to include it.
  [[nodiscard]] std::string final_key(std::string key) const;
  [[nodiscard]] const std::map<std::string, Group>& groups() const { return groups_; }
  /// Says whether any part was cut short since this was last asked.
  [[nodiscard]] bool ran_out_of_time() { return std::exchange(ran_out_of_time_, false); }

 private:
  /// One way to fail that leads to a group, and how the failures that fit it have done in experiments.
  struct Entrance {
    Recipe recipe;
    std::string key;
    /// Hardly a case with its needs passes.
    bool is_sufficient = false;
    long tested = 0;
    long joined = 0;

    [[nodiscard]] bool is_trusted() const;
  };

  struct Item {
    /// If it still fails without a group's needs, what is left of it stands in for it.
    Failure failure;
    std::string* key;
    bool is_settled = false;
    /// It has its key without an experiment of its own.
    bool is_trusted = false;
    bool is_cut_down = false;
    /// It cannot be studied, but may still join a group.
    bool is_given_up = false;
    std::optional<Experiments::Reduced> analysis;
    int removals = 0;
    /// It fits these, but needs a property that they do not have.
    std::vector<Recipe> refused_by;

    [[nodiscard]] bool is_open() const { return !is_settled && !is_trusted && !is_given_up; }
  };

  [[nodiscard]] Entrance* entrance_for(const Item& item);
  /// Whether the failure also fits a recipe of another group.
  [[nodiscard]] bool has_rival(const Entrance& entrance, const Failure& failure) const;
  /// Runs one batch of experiments on the failures that fit a recipe. Returns false if there are none.
  bool admit(std::vector<Item>& items);
  void test(Entrance& entrance, std::span<Item* const> items);
  /// Estimates how many cases of the run with these needs fail and pass. `lacking` leaves out those that have
  /// it.
  [[nodiscard]] std::pair<double, double> outcomes_of(const Recipe& recipe, const std::vector<Item>& items,
                                                      const std::optional<Feature>& lacking = {}) const;
  /// A function or a property is no need if the run's cases with the other needs mostly fail without it too.
  void drop_carriers(Recipe& recipe, const std::vector<Item>& items) const;
  void found_group(Item& item, const std::vector<Item>& items);
  /// Takes the next step with a failure that fits no recipe. Threads may share it.
  void study(Item& item) const;
  /// The first open failures that are unlike one another, and so probably have different causes.
  [[nodiscard]] static std::vector<Item*> next_studies(std::vector<Item>& items, std::size_t most);
  /// Their failures would have joined this recipe, had it been found first.
  void absorb_narrower(const Entrance& wide, const std::vector<Item>& items);

  const Experiments& experiments_;
  const Passes& passes_;
  std::map<std::string, Group> groups_;
  std::vector<Entrance> entrances_;
  std::map<std::string, std::string> absorbed_;
  bool ran_out_of_time_ = false;
};

}  // namespace plumbline
