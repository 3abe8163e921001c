#pragma once

#include <boost/icl/closed_interval.hpp>
#include <boost/icl/interval_set.hpp>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace plumbline {

/// A set of case ids. Most ids are a stem and a number, so it keeps ranges of numbers for each stem.
class CaseSet {
 public:
  void add(std::string_view id);
  [[nodiscard]] bool contains(std::string_view id) const;
  [[nodiscard]] bool empty() const { return ranges_.empty() && others_.empty(); }

  [[nodiscard]] long size() const;
  [[nodiscard]] bool meets(const CaseSet& other) const;
  /// Returns an id that the other set has and this one lacks, if there is one.
  [[nodiscard]] std::optional<std::string> first_missing_of(const CaseSet& other) const;

  /// Each is a stem and its numbers, as in "sort.depth-1- 0 3 7-9", or a whole id.
  [[nodiscard]] std::vector<std::string> lines() const;
  /// Adds the words of such a line. Throws InputError with the cause.
  void add_line(const std::vector<std::string>& words);

 private:
  using Numbers = boost::icl::interval_set<long, std::less, boost::icl::closed_interval<long>>;

  /// The key is a stem.
  std::map<std::string, Numbers, std::less<>> ranges_;
  std::set<std::string, std::less<>> others_;
};

/// An id as one word: with spaces, control characters, * and % written as %XX.
[[nodiscard]] std::string as_word(std::string_view id);
[[nodiscard]] std::string id_of_word(std::string_view word);

}  // namespace plumbline
