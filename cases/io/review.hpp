#pragma once

#include "cases/io/json.hpp"

/// What happens to a query that a person wrote, before it is read.
namespace plumbline {

/// Takes `;` and `!important` off the values of every `style` in it, so that the oracle and each engine get
/// the value that was meant. An important declaration moves behind the others, where it wins.
void tidy_styles(Json& query);

/// A member that has no effect on the answer.
struct IgnoredMember {
  std::string name;
  /// Why, and what may have been meant.
  std::string explanation;
};

[[nodiscard]] std::vector<IgnoredMember> ignored_members(const Json& query);

/// One warning for each name, however many queries have it.
class Warnings {
 public:
  struct Warning {
    std::string name;
    /// With the place of the first query that has it.
    std::string message;
    long count = 0;
  };

  /// Returns the warning if its name is new.
  const Warning* add(const IgnoredMember& member, const std::string& place);
  [[nodiscard]] const std::vector<Warning>& all() const { return warnings_; }

 private:
  std::vector<Warning> warnings_;
};

}  // namespace plumbline
