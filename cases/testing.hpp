#pragma once

#include "cases/io/answers.hpp"
#include "cases/io/queries.hpp"

namespace plumbline {

/// The oracle's answer, as `eval` gives it.
inline Json ask(const Json& query, const Settings& settings = {}, int digits = 17) {
  std::string line = "{\"id\":0";
  write_oracle_answer(line, read_query(query), settings, digits);
  return Json::parse(line + "}");
}

}  // namespace plumbline
