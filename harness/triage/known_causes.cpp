#include "harness/triage/known_causes.hpp"

namespace plumbline {
namespace {

void take_in(Cause& heir, const Cause& other) {
  // The title must be true of both.
  if (!heir.reach.empty() && !other.conditions.empty() && heir.key() == other.key()) {
    const auto is_own = [&](const Feature& each) { return !other.conditions.contains(each); };
    heir.is_patchy = std::erase_if(heir.conditions, is_own) > 0 || heir.is_patchy;
  }
  heir.ways.insert(heir.ways.begin(), other.ways.begin(), other.ways.end());
}

}  // namespace

std::string KnownCauses::final_key(std::string key) const {
  while (absorbed_.contains(key)) key = absorbed_.at(key);
  return key;
}

std::string KnownCauses::best(const std::function<bool(const Cause&)>& fits) const {
  const std::pair<const std::string, Cause>* chosen = nullptr;
  const auto rank = [](const Cause& each) {
    return std::pair(each.explanation.has_value(), each.ways.back().conditions.size());
  };
  for (const auto& each : by_key_) {
    if ((chosen == nullptr || rank(each.second) > rank(chosen->second)) && fits(each.second)) chosen = &each;
  }
  return chosen != nullptr ? chosen->first : "";
}

bool KnownCauses::is_bettered(const std::string& key, const Experiment& shrunk) const {
  return !adopted_.contains(key) && intricacy_of(shrunk.query) < intricacy_of(by_key_.at(key).witness->query);
}

std::string KnownCauses::key_for(const Experiment& shrunk,
                                 const std::function<bool(const Cause&)>& fits) const {
  const std::string key = best(fits);
  return key.empty() || is_bettered(key, shrunk) ? "" : key;
}

std::string KnownCauses::found(Cause cause, std::string key, const std::string& forerunner) {
  // A key that has been absorbed may come back, but two causes must not share one.
  while (by_key_.contains(key)) key += "_other";
  absorbed_.erase(key);
  labels_[cause.key()] = key;
  std::erase_if(by_key_, [&](const auto& other) {
    const bool is_included = !adopted_.contains(other.first) && cause.includes(other.second, laboratory_);
    return (is_included || other.first == forerunner) && absorbed_.emplace(other.first, key).second;
  });
  by_key_.emplace(key, std::move(cause));
  return key;
}

std::string KnownCauses::add(Cause cause, const std::string& label) {
  const bool is_whole = cause.known_as.empty();
  std::string key = is_whole && has_met(cause) ? labels_.at(cause.key()) : cause.known_as;
  // Two studies of one wave know nothing of each other.
  key = key.empty() ? best([&](const Cause& each) { return each.includes(cause, laboratory_); })
                    : final_key(key);
  if (key.empty()) return found(std::move(cause), label, key);
  const auto known = by_key_.find(key);
  if (known == by_key_.end()) return key;
  Cause& other = known->second;
  if (!is_whole || !is_bettered(key, *cause.witness) ||
      (key != label && !cause.includes(other, laboratory_))) {
    take_in(other, cause);
    return key;
  }
  take_in(cause, other);
  if (key != label) return found(std::move(cause), label, key);
  other = std::move(cause);
  return key;
}

std::string KnownCauses::add(Cause cause) {
  const std::string label = cause.known_as.empty() ? cause.key() : cause.known_as;
  return add(std::move(cause), label);
}

std::string KnownCauses::adopt(Cause cause, const std::string& label) {
  return *adopted_.insert(add(std::move(cause), label)).first;
}

}  // namespace plumbline
