#pragma once

#include <map>

#include "harness/triage/cause.hpp"

namespace plumbline {

/// These are the causes that have been found so far, each under one key.
class KnownCauses {
 public:
  explicit KnownCauses(const Laboratory& laboratory) : laboratory_(laboratory) {}

  /// Files the result of a study, and returns its key.
  std::string add(Cause cause);
  /// Does the same for a cause from a baseline. It has the key `label` if it is new, and keeps its key and
  /// witness.
  std::string adopt(Cause cause, const std::string& label);

  [[nodiscard]] const std::map<std::string, Cause>& by_key() const { return by_key_; }
  /// Says whether some study has given this key before.
  [[nodiscard]] bool has_met(const Cause& cause) const { return labels_.contains(cause.key()); }
  /// Returns the key that a cause has in the end, since a later one may turn out to include it.
  [[nodiscard]] std::string final_key(std::string key) const;
  /// Returns the key of the most particular cause that fits. It is empty if none does, or if the study of the
  /// shrunk failure is worth going on with for a better witness.
  [[nodiscard]] std::string key_for(const Experiment& shrunk,
                                    const std::function<bool(const Cause&)>& fits) const;

 private:
  [[nodiscard]] std::string best(const std::function<bool(const Cause&)>& fits) const;
  [[nodiscard]] bool is_bettered(const std::string& key, const Experiment& shrunk) const;
  std::string add(Cause cause, const std::string& label);
  /// Files a new cause, which takes in those that it includes and its `forerunner`. Returns its key.
  std::string found(Cause cause, std::string key, const std::string& forerunner);

  const Laboratory& laboratory_;
  std::map<std::string, Cause> by_key_;
  /// For each key that a study has given, this has the one under which it was filed.
  std::map<std::string, std::string> labels_;
  std::map<std::string, std::string> absorbed_;
  std::set<std::string> adopted_;
};

}  // namespace plumbline
