#pragma once

#include <map>

#include "cases/io/records.hpp"
#include "harness/compare/meaning.hpp"

namespace plumbline {

/// The id of a record that cannot be parsed, if one can be seen in it.
[[nodiscard]] std::string visible_id(const Record& record);

/// Makes an answer of the form {"css": VALUE} into what that value means, and leaves any other as it is.
void interpret_css(const Query& query, const Meanings& meanings, Reply& reply);

/// Counts the kinds of stray line in an engine's output, and remembers the first of each.
class Strays {
 public:
  void note(const std::string& kind, std::string_view example);
  [[nodiscard]] std::vector<std::string> describe() const;

 private:
  std::map<std::string, std::pair<long, std::string>> kinds_;
};

}  // namespace plumbline
