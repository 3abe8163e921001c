#include "cases/io/phrases.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace plumbline {

std::string abridged_text(std::string text, std::size_t longest) {
  if (text.size() <= longest) return text;
  std::size_t end = longest;
  while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  return text.substr(0, end) + "…";
}

std::string grouped(long number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

std::string counted(long number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string listed(const std::vector<std::string>& phrases) {
  if (phrases.size() < 2) return phrases.empty() ? "" : phrases.front();
  return fmt::format("{} and {}", fmt::join(phrases.begin(), phrases.end() - 1, ", "), phrases.back());
}

std::string as_sentence(std::string phrase) {
  if (phrase.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == phrase.find(' ') && !phrase.empty())
    phrase.front() = static_cast<char>(std::toupper(phrase.front()));
  return phrase;
}

std::string printable(std::string_view text, std::size_t longest) {
  std::string result = abridged_text(std::string(text.substr(0, longest + 1)), longest);
  std::replace_if(
      result.begin(), result.end(), [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; }, '?');
  return result;
}

}  // namespace plumbline
