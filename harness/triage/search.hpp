#pragma once

#include <functional>
#include <span>

#include "cases/case.hpp"
#include "cases/features/features.hpp"

namespace plumbline {

/// The edited queries that are well formed, as cases, each with its place among the queries.
struct Candidates {
  std::vector<Case> cases;
  std::vector<std::size_t> places;

  [[nodiscard]] static Candidates of(std::span<const Query> queries, const Settings& settings);
};

/// Gives for each candidate how plainly it shows the fault, up to 1, or nothing if it does not show it.
using FaultTest = std::function<std::vector<std::optional<double>>(std::span<const Query>)>;

/// Edits a query for as long as it shows a fault.
class Search {
 public:
  Search(Query query, double plainness, FaultTest test)
      : query_(std::move(query)), plainness_(plainness), test_(std::move(test)) {}

  /// Takes features and parts out, until none can go.
  void reduce();
  /// Replaces the degenerate numbers that it does not need.
  void make_ordinary();
  /// Makes its numbers round and ordinary, and the fault as plain as they can.
  void polish();
  /// Moves each number away from a point at which the fault stops, where a reader would see only a tie.
  void leave_edges();

  [[nodiscard]] const Query& query() const { return query_; }

 private:
  struct Edit {
    std::size_t position = 0;
    std::uint64_t hash = 0;
    /// This says what it changes and by how much, which stays the same when other edits are made.
    std::pair<Feature, long> gist;
  };

  /// Returns those that leave the least first, but any that did harm before come last.
  [[nodiscard]] std::vector<Edit> ranked_edits(Feature::Kind kind) const;
  /// Makes as many edits of one kind as it can at once. Returns false if it can make none.
  bool step(Feature::Kind kind);
  bool repeat(Feature::Kind kind);
  /// Takes the first of the candidates that shows the fault. Returns whether one does.
  bool replace(std::span<const Query> candidates);
  /// Varies its numbers until the fault is plain to see.
  void magnify();
  [[nodiscard]] bool is_plain_enough(const std::optional<double>& plainness) const;

  Query query_;
  double plainness_;
  /// No step may make the fault much harder to see than this, unless it is so already.
  double wanted_plainness_ = 1;
  FaultTest test_;
  std::set<std::uint64_t> tried_;
  std::set<std::pair<Feature, long>> harmful_;
};

}  // namespace plumbline
