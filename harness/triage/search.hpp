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

/// Edits a query for as long as it shows a fault. No step makes the fault much harder to see.
class Search {
 public:
  Search(Query query, double plainness, FaultTest test)
      : query_(std::move(query)), plainness_(plainness), test_(std::move(test)) {}

  /// Takes features and parts out.
  void reduce();
  /// Takes the first of the candidates that shows the fault. Returns whether one does.
  bool replace(std::span<const Query> candidates);
  /// Writes what is left in the most usual way. Returns whether that changed anything.
  bool respell();
  /// Varies its numbers until the fault is plain to see. Returns whether that changed anything.
  bool magnify();
  /// Makes its numbers round and ordinary, and the fault as plain as they can.
  void polish();

  /// Whether a candidate that shows the fault so plainly could take the query's place.
  [[nodiscard]] bool is_plain_enough(const std::optional<double>& plainness) const;
  [[nodiscard]] const Query& query() const { return query_; }
  [[nodiscard]] double plainness() const { return plainness_; }

 private:
  using Positions = std::set<std::size_t>;

  [[nodiscard]] std::vector<std::pair<Positions, std::uint64_t>> ranked_edits(Feature::Kind kind) const;
  /// Makes as many edits of one kind as it can at once. Returns false if it can make none.
  bool step(Feature::Kind kind);
  bool repeat(Feature::Kind kind);

  Query query_;
  double plainness_;
  FaultTest test_;
  std::set<std::uint64_t> tried_;
};

}  // namespace plumbline
