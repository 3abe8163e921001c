#include "harness/selfcheck/plain_css.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

namespace plumbline {

std::optional<std::vector<PlainCall>> read_plain_css(const std::string& value) {
  std::vector<PlainCall> calls;
  const bool is_list = value.find('(') != std::string::npos;
  if (!is_list) calls.emplace_back();
  bool is_open = !is_list;
  const char* end = value.c_str() + value.size();
  for (const char* at = value.c_str(); at != end;) {
    if (std::isspace(static_cast<unsigned char>(*at)) != 0 || *at == ',' || *at == ')' || *at == '+') {
      is_open = is_open && *at != ')';
      ++at;
      continue;
    }
    PlainTerm term;
    const char* start = at;
    if (double number = 0; std::isalpha(static_cast<unsigned char>(*at)) == 0) {
      at = std::from_chars(at, end, number).ptr;
      term.number = number;
    }
    const char* word_end = std::find_if(at, end, [&](unsigned char each) {
      return (term.number ? std::isalpha(each) : std::isalnum(each)) == 0 && each != '%';
    });
    term.word.assign(at, word_end);
    at = word_end;
    if (at == start || (*at == '(') == is_open) return std::nullopt;
    if (is_open) {
      calls.back().terms.push_back(term);
    } else {
      calls.push_back({term.word});
      is_open = true;
      ++at;
    }
  }
  return calls;
}

}  // namespace plumbline
