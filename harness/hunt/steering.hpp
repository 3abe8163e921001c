#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace plumbline {

/// Keeps a hunt away from the causes that it knows. A cause is known by the words of its key, so that a
/// baseline in text will do.
class Steering {
 public:
  /// A case's features as words of keys, and the ids of its rules.
  using Words = std::set<std::string, std::less<>>;

  /// A cause from a baseline is avoided more firmly, since even one failure with it would be shrunk.
  void avoid(const std::string& key, bool is_in_baseline);
  [[nodiscard]] bool knows(const std::string& key) const { return causes_.contains(key); }

  void note_case(const Words& words);
  void note_failure(const std::string& key);

  /// How often a case with these words is worth asking, from 0 to 1. It is never 0, since a key does not say
  /// all that a cause needs, and another may hide behind it.
  [[nodiscard]] double worth_of(const Words& words) const;

 private:
  struct Cause {
    std::vector<std::string> needs;
    /// The cases that had those needs, and the failures with this cause. Both start from a guess.
    long cases = 0;
    long failures = 0;

    [[nodiscard]] bool may_show_in(const Words& words) const;
  };

  std::map<std::string, Cause> causes_;
};

}  // namespace plumbline
