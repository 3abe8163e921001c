#include "cases/results/precedent.hpp"

#include <fmt/format.h>

#include "cases/io/files.hpp"

namespace plumbline {

Precedent Precedent::of(const Finding& finding) {
  if (!finding.is_shrunk || finding.is_tested != true) return {};
  Precedent precedent{finding.example.query, gist_of(finding.example), finding.explained_as};
  precedent.witness.erase("id");
  return precedent;
}

std::string Precedent::fingerprint() const {
  return witness.is_null() ? "" : fmt::format("{:016x}", stable_hash(witness.str() + gives + explained_as));
}

std::string gist_of(const Result& failure) {
  constexpr std::size_t most_numbers = 4;
  std::string gist(name_of(failure.symptom));
  if (failure.fault != Fault::other)
    gist += fmt::format(" {}", fault_names[static_cast<std::size_t>(failure.fault)]);
  for (const Mismatch& each :
       std::span(failure.mismatches).first(std::min(most_numbers, failure.mismatches.size())))
    gist += fmt::format(" {}={:.3g}", each.field, std::abs(each.actual) <= each.tolerance ? 0 : each.actual);
  return gist;
}

}  // namespace plumbline
