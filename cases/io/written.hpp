#pragma once

#include "cases/io/json.hpp"

/// These look at a query as it is written. A stored one may be from a release whose queries this one cannot
/// read.
namespace plumbline {

[[nodiscard]] inline const std::string& id_of(const Json& query) { return query["id"].text(); }
[[nodiscard]] inline const std::string& op_of(const Json& query) { return query["op"].text(); }
/// Returns the place in the user's files that it was imported from, or an empty text.
[[nodiscard]] inline std::string source_of(const Json& query) {
  return query["source"].is_string() ? query["source"].text() : "";
}
/// Says whether anything that CSS Transforms defines is in play, even at its initial value. Where that is in
/// doubt, it is.
[[nodiscard]] bool has_transform(const Json& query);
/// Returns the first value that any of its styles gives the property, or an empty text.
[[nodiscard]] std::string declared_value(const Json& query, const std::string& property);

}  // namespace plumbline
