#pragma once

#include <map>

#include "cases/features/features.hpp"

namespace plumbline {

/// How many cases have each pair of features: functions, properties, places in the tree, and routes.
class Coverage {
 public:
  using Pair = std::pair<Feature, Feature>;

  /// A standard suite has every pair at least this often.
  static constexpr long least_cases = 3;

  /// Starts with a count of zero for every pair that one query can have.
  Coverage();

  void add(const Query& query);
  [[nodiscard]] const std::map<Pair, long>& counts() const { return counts_; }

 private:
  std::map<Pair, long> counts_;
};

}  // namespace plumbline
