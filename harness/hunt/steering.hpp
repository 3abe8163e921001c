#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace plumbline {

/// Keeps a hunt away from the causes that it knows.
class Steering {
 public:
  /// These are a case's traits as text, and the close branches that it has.
  using Words = std::set<std::string, std::less<>>;

  /// A cause from a baseline is avoided more firmly, since even one failure with it would be shrunk.
  void avoid(const std::string& key, const std::vector<std::string>& conditions, bool is_in_baseline);
  [[nodiscard]] bool knows(const std::string& key) const { return causes_.contains(key); }

  void note_case(const Words& words);
  void note_failure(const std::string& key);

  /// How often a case with these words is worth asking, from 0 to 1. It is never 0, since conditions do not
  /// say all that a cause needs, and another may hide behind it.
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
