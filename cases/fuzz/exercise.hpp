#pragma once

#include <cstdint>
#include <string>

#include "cases/io/answers.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {

inline std::string text_of(const std::uint8_t* data, std::size_t size) { return {data, data + size}; }

/// Any input may be refused, but none may crash, and every answer must be JSON.
inline void exercise(const Query& query) {
  // Under the sanitizers, hundreds of iterations take minutes, which would count as a hang.
  if (query.animation.iteration >= 100) return;
  try {
    std::string line = "{\"id\":0";
    write_oracle_answer(line, query, {}, Demand{}.digits);
    static_cast<void>(Json::parse(line + "}"));
    for (const Drawing& drawing : expectation(query, {}).drawings)
      static_cast<void>(allowed_colors(drawing.picture));
  } catch (const QueryError&) {
    // A refusal is a right answer to bad input.
  }
}

}  // namespace plumbline
