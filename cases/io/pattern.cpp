#include "cases/io/pattern.hpp"

#include <regex>

namespace plumbline {

struct Pattern::Compiled : std::regex {
  using std::regex::regex;
};

Pattern::Pattern(const char* expression, Letters letters)
    : compiled_(std::make_shared<Compiled>(
          expression, letters == Letters::in_any_case ? std::regex::icase : std::regex::ECMAScript)) {}

bool Pattern::matches_whole(const std::string& text) const { return std::regex_match(text, *compiled_); }

std::vector<std::string> Pattern::first_in(const std::string& text) const {
  std::smatch found;
  std::regex_search(text, found, *compiled_);
  return {found.begin(), found.end()};
}

std::string Pattern::replaced_in(const std::string& text, const char* replacement) const {
  return std::regex_replace(text, *compiled_, replacement);
}

}  // namespace plumbline
