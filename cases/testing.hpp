#pragma once

#include <gtest/gtest.h>

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"

namespace plumbline {

/// The oracle's answer, as `eval` gives it.
inline Json ask(const Json& query, const Settings& settings = {}, int digits = 17) {
  std::string line = "{\"id\":0";
  write_oracle_answer(line, read_query(query), settings, digits);
  return Json::parse(line + "}");
}

inline Json matrix_of(const std::string& list) {
  return ask(Json::object({{"op", "compute"}, {"value", list}}), {}, 12)["matrix"];
}

/// The query's matrix must be that of the plain list.
inline void expect_matrix(const std::string& members, const std::string& list,
                          const Settings& settings = {}) {
  EXPECT_EQ(ask(Json::parse("{" + members + "}"), settings, 12)["matrix"].str(), matrix_of(list).str())
      << members;
}

inline std::string between(const std::string& from, const std::string& to, double progress) {
  const std::string query =
      Json::object({{"op", "interpolate"}, {"from", from}, {"to", to}, {"progress", progress}}).str();
  return query.substr(1, query.size() - 2);
}

inline Settings reading(std::string_view assignment) {
  Settings settings;
  settings.pin(assignment);
  return settings;
}

}  // namespace plumbline
