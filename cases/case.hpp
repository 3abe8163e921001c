#pragma once

#include <optional>

#include "cases/io/json.hpp"
#include "cases/io/written.hpp"
#include "cases/rules/catalogue.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {

/// A generated case's id is RULE-SEED-INDEX, which is all that it takes to make it again.
struct CaseName {
  const Rule* rule = nullptr;
  std::uint64_t seed = 1;
  std::uint64_t index = 0;

  [[nodiscard]] static std::optional<CaseName> of(std::string_view id);
  [[nodiscard]] std::string id() const;
  /// With its id.
  [[nodiscard]] Json query() const;
  /// Whether a query is the one that its id stands for. A file can put another under the same id.
  [[nodiscard]] static bool is_generated(const Json& query);
};

/// A hunt makes cases from others. The id of such a mutant is this, and then a hash of its query.
inline constexpr std::string_view mutant_prefix = "mutant-";

struct Case {
  std::string id;
  /// The rule that it is aimed at; null if it came from a file that does not say.
  const Rule* rule = nullptr;
  /// The query as it was written.
  Json json;
  Query query;

  /// Throws QueryError.
  [[nodiscard]] static Case of(Json query, const Rule* rule);
  /// The query with its lists also resolved to px and degrees, for a candidate that has no CSS parser.
  [[nodiscard]] Json resolved(const Settings& settings) const;

  /// The rule that it is aimed at, then the others that the oracle ran.
  [[nodiscard]] Json rules(const std::vector<std::string_view>& applied) const;
};

[[nodiscard]] std::vector<const Case*> pointers_to(std::span<const Case> cases);

}  // namespace plumbline
