#include "harness/run/narrowing.hpp"

#include <algorithm>
#include <numeric>

#include "harness/system/cleanup.hpp"

namespace plumbline {

Narrowing::Narrowing(Engine& engine, std::span<const Case* const> cases, std::atomic<bool>& has_answered,
                     Seconds longest_attempt)
    : engine_(engine),
      cases_(cases),
      has_answered_(has_answered),
      longest_attempt_(longest_attempt),
      replies_(cases.size()) {}

void Narrowing::find_culprits() {
  Indices all(cases_.size());
  std::iota(all.begin(), all.end(), 0);
  for (pending_ = {all}; !pending_.empty();) {
    const Indices group = std::move(pending_.back());
    pending_.pop_back();
    if (!group.empty()) narrow(group);
  }
}

Replies Narrowing::ask(const Indices& group) {
  std::vector<const Case*> asked;
  for (const std::size_t index : group) asked.push_back(cases_[index]);
  Replies got = engine_.ask(asked);
  throw_if_interrupted();
  return got;
}

Narrowing::Indices Narrowing::attempt(const Indices& group) {
  const auto start = std::chrono::steady_clock::now();
  Replies got = ask(group);
  attempts_.push_back({.asked = group,
                       .fault = got.fault.empty() ? "the engine gave no answer" : got.fault,
                       .origin = got.origin,
                       .duration = std::chrono::steady_clock::now() - start});
  Indices& owed = attempts_.back().owed;
  for (std::size_t place = 0; place < group.size(); ++place) {
    if (got.each[place].is_empty()) {
      owed.push_back(group[place]);
      continue;
    }
    has_answered_ = true;
    replies_[group[place]] = std::move(got.each[place]);
    // An engine that ended well and went on to later cases has passed over these on purpose.
    if (got.fault.empty()) blame(std::exchange(owed, {}), false);
  }
  return owed;
}

void Narrowing::blame(const Indices& group, bool is_repeated) {
  for (const std::size_t index : group)
    replies_[index] = {.error = attempts_.back().fault, .is_error_repeated = is_repeated};
}

void Narrowing::require_sign_of_life(Indices& owed) {
  constexpr std::size_t samples = 5;
  if (has_answered_ || owed.size() < 4 * samples) return;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const auto chosen = owed.begin() + static_cast<long>(owed.size() * (2 * sample + 1) / (2 * samples));
    if (!attempt({*chosen}).empty()) continue;
    owed.erase(chosen);
    return;
  }
  throw EngineUnavailable("the engine answers no case: " + attempts_.back().fault);
}

void Narrowing::narrow(const Indices& group) {
  Indices owed = attempt(group);
  if (owed.empty()) return;
  if (attempts_.back().duration >= longest_attempt_) {
    engine_.forget_fault();
    for (const std::size_t index : owed)
      replies_[index] = {.error = attempts_.back().fault, .is_shared_hang = group.size() > 1};
    return;
  }
  // A case is the cause only if the engine goes down on it alone twice.
  if (group.size() == 1) return blame(has_answered_ ? attempt(group) : owed, true);
  // An engine that answers as it goes stops at the culprit. One that buffers gives no hint, so we halve.
  const bool streams = owed.size() < group.size();
  require_sign_of_life(owed);
  const auto middle = owed.begin() + static_cast<long>(streams ? 1 : owed.size() / 2);
  pending_.emplace_back(middle, owed.end());
  pending_.emplace_back(owed.begin(), middle);
}

bool Narrowing::was_too_large(const Attempt& failed, Seconds timeout) const {
  if (failed.origin != Replies::Origin::silence || failed.owed.size() < failed.asked.size()) return false;
  Seconds needed{};
  for (const Attempt& part : attempts_) {
    if (part.owed.empty() && part.asked.size() > 1 && std::ranges::includes(failed.asked, part.asked))
      needed += part.duration;
  }
  return needed >= timeout / 2;
}

std::optional<std::size_t> Narrowing::replay(const Indices& group) {
  engine_.stop();
  engine_.forget_fault();
  const Replies got = ask(group);
  engine_.forget_fault();
  const auto owed = std::ranges::find_if(got.each, &Reply::is_empty);
  return owed == got.each.end() ? std::nullopt : std::optional(group[owed - got.each.begin()]);
}

void Narrowing::note_incidents(Seconds timeout) {
  // Each replay may cost a timeout, and a few are enough to tell a habit from chance.
  int replays_left = 5;
  const auto is_culprit = [&](std::size_t index) { return replies_[index].is_error_repeated; };
  for (const Attempt& failed : attempts_) {
    if (failed.owed.empty() || failed.origin == Replies::Origin::harness) continue;
    const std::size_t first = failed.owed.front();
    if (is_culprit(first) || replies_[first].incident || was_too_large(failed, timeout)) continue;
    // Answers may have been lost with an engine that went down later, on a culprit. If so, the queries in
    // front of that one do no harm.
    const Indices innocent(failed.asked.begin(), std::ranges::find_if(failed.asked, is_culprit));
    const bool has_culprit = innocent.size() < failed.asked.size();
    Incident incident{failed.fault};
    if (has_culprit || replays_left-- > 0) {
      const std::optional<std::size_t> owed = replay(innocent);
      if (has_culprit && !owed) continue;
      incident.recurs = owed == first;
    }
    replies_[first].incident = std::move(incident);
  }
}

}  // namespace plumbline
