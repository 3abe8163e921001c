#pragma once

#include "cases/io/json.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {

/// Appends the members of the oracle's answer and its `alternatives`, each after a comma.
void write_oracle_answer(std::string& out, const Query& query, const Settings& settings, int digits);
[[nodiscard]] Json to_json(const Answer& answer);

/// The acceptable answers, without those that change no verdict.
[[nodiscard]] std::vector<const Answer*> distinct_answers(const Expectation& expectation);
/// Appends those as the `accept` array of an expected-value file.
void write_accept(std::string& out, const Expectation& expectation);

}  // namespace plumbline
