#include "harness/baseline/case_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/url/encode.hpp>
#include <boost/url/grammar/lut_chars.hpp>
#include <boost/url/pct_string_view.hpp>
#include <climits>
#include <optional>

#include "cases/io/json.hpp"

namespace plumbline {
namespace {

constexpr std::size_t line_length = 90;

/// Only a number that is written back the same way, with no sign or leading zero.
std::optional<long> plain_number(std::string_view digits) {
  constexpr std::size_t most_digits = 18;
  const long number = Json(digits).to_long();
  return digits.size() <= most_digits && number >= 0 && std::to_string(number) == digits
             ? std::optional(number)
             : std::nullopt;
}

struct Numbered {
  std::string_view stem;
  long number;

  static std::optional<Numbered> of(std::string_view id) {
    const std::size_t start = id.find_last_not_of("0123456789") + 1;
    const auto number = start > 0 ? plain_number(id.substr(start)) : std::nullopt;
    return number ? std::optional(Numbered{id.substr(0, start), *number}) : std::nullopt;
  }
};

}  // namespace

void CaseSet::add(std::string_view id) {
  const auto split = Numbered::of(id);
  split ? static_cast<void>(ranges_[std::string(split->stem)].add(split->number))
        : static_cast<void>(others_.emplace(id));
}

bool CaseSet::contains(std::string_view id) const {
  const auto split = Numbered::of(id);
  if (!split) return others_.contains(id);
  const auto numbers = ranges_.find(split->stem);
  return numbers != ranges_.end() && boost::icl::contains(numbers->second, split->number);
}

long CaseSet::size() const {
  long size = std::ssize(others_);
  for (const auto& [stem, numbers] : ranges_)
    size = std::min(size + boost::icl::length(numbers), LONG_MAX / 2);
  return size;
}

bool CaseSet::meets(const CaseSet& other) const {
  const auto overlaps = [&](const auto& each) {
    return ranges_.contains(each.first) && boost::icl::intersects(ranges_.at(each.first), each.second);
  };
  return std::ranges::any_of(other.ranges_, overlaps) ||
         std::ranges::any_of(other.others_, [&](const std::string& id) { return contains(id); });
}

std::optional<std::string> CaseSet::first_missing_of(const CaseSet& other) const {
  for (const auto& [stem, numbers] : other.ranges_) {
    const Numbers lacking = ranges_.contains(stem) ? numbers - ranges_.at(stem) : numbers;
    if (!lacking.empty()) return stem + std::to_string(lacking.begin()->lower());
  }
  const auto missing =
      std::ranges::find_if(other.others_, [&](const std::string& id) { return !contains(id); });
  return missing != other.others_.end() ? std::optional(*missing) : std::nullopt;
}

std::vector<std::string> CaseSet::lines() const {
  std::vector<std::string> lines;
  for (const auto& [stem, ranges] : ranges_) {
    for (const auto& range : ranges) {
      const auto [first, last] = std::pair(range.lower(), range.upper());
      if (first == ranges.begin()->lower() || lines.back().size() > line_length)
        lines.push_back(as_word(stem));
      lines.back() += first == last ? fmt::format(" {}", first) : fmt::format(" {}-{}", first, last);
    }
  }
  for (const std::string& id : others_) lines.push_back(as_word(id));
  return lines;
}

void CaseSet::add_line(const std::vector<std::string>& words) {
  const std::string stem = id_of_word(words.front());
  if (words.size() == 1) return add(stem);
  if (stem.back() >= '0' && stem.back() <= '9')
    throw InputError(fmt::format("numbers cannot follow '{:.60}'; its last dash may be missing", stem));
  for (auto word = words.begin() + 1; word != words.end(); ++word) {
    const std::size_t dash = word->find('-');
    const auto first = plain_number(word->substr(0, dash));
    const auto last = plain_number(word->substr(dash + 1));
    if (!first || !last || *first > *last)
      throw InputError(fmt::format("'{:.40}' is neither a number nor a range such as 7-9", *word));
    ranges_[stem].add(Numbers::interval_type(*first, *last));
  }
}

std::string as_word(std::string_view id) {
  constexpr boost::urls::grammar::lut_chars visible(
      [](char each) { return each > ' ' && each < 0x7F && each != '%' && each != '*'; });
  return boost::urls::encode(id, visible);
}

std::string id_of_word(std::string_view word) {
  const auto encoded = boost::urls::make_pct_string_view(word);
  if (!encoded)
    throw InputError(fmt::format("in '{:.60}', a % must have two hexadecimal digits after it", word));
  return encoded->decode();
}

}  // namespace plumbline
