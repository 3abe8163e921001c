#include "harness/shrink/simpler.hpp"

#include <fmt/format.h>

#include <cctype>
#include <cmath>
#include <functional>

namespace plumbline {
namespace {

using Offer = std::function<void(Json)>;

std::vector<std::string> rounder_numbers(std::string_view text) {
  const double value = Json(text).to_double();
  std::vector<std::string> numbers{"0", value < 0 ? "-1" : "1"};
  for (const double step : {100.0, 10.0, 1.0, 0.5, 0.1}) {
    if (const double rounded = std::round(value / step) * step; rounded != 0 && std::isfinite(rounded))
      numbers.push_back(fmt::format("{:.6g}", rounded));
  }
  std::erase(numbers, text);
  return numbers;
}

void simplify_text(const std::string& text, const Offer& offer) {
  int depth = 0;
  std::size_t start = 0;
  bool in_name = false;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length = in_name ? 0 : number_length(std::string_view(text).substr(at));
    if (length > 0) {
      for (const std::string& number : rounder_numbers(text.substr(at, length)))
        offer(text.substr(0, at) + number + text.substr(at + length));
      at += length;
      continue;
    }
    const char character = text[at++];
    in_name = std::isalpha(static_cast<unsigned char>(character)) != 0 || character == '#' ||
              (in_name && std::isalnum(static_cast<unsigned char>(character)) != 0);
    depth += character == '(' ? 1 : character == ')' ? -1 : 0;
    if (character != ')' || depth != 0) continue;
    // A whole function, with the space on one side of it.
    const std::size_t next = std::min(text.find_first_not_of(' ', at), text.size());
    const std::string rest = start == 0 ? text.substr(next) : text.substr(0, start) + text.substr(at);
    offer(rest.empty() ? "none" : rest);
    start = at;
  }
}

void simplify(const Json& value, const Offer& offer) {
  if (value.is_string()) simplify_text(value.text(), offer);
  if (value.is_number()) {
    for (const std::string& number : rounder_numbers(value.text())) offer(Json::number(number));
  }
  for (std::size_t index = 0; index < value.size(); ++index) {
    const Json& part = value.at(index);
    if (part.key() == "id" || part.key() == "op" || part.key() == "property" || part.key() == "size")
      continue;
    if (!part.is_number() || value.is_object()) {
      Json without = value;
      without.erase_at(index);
      offer(std::move(without));
    }
    simplify(part, [&](Json simpler) {
      Json changed = value;
      value.is_object() ? changed.set(part.key(), std::move(simpler))
                        : changed.item(index) = std::move(simpler);
      offer(std::move(changed));
    });
  }
}

}  // namespace

std::size_t complexity(const Json& query) {
  std::size_t score = 0;
  for (const char character : query.str())
    score += character == '1' ? 3 : character >= '2' && character <= '9' ? 4 : 2;
  return score;
}

std::vector<Json> simpler_queries(const Json& query) {
  const std::size_t limit = complexity(query);
  std::vector<Json> queries;
  simplify(query, [&](Json simpler) {
    if (complexity(simpler) < limit) queries.push_back(std::move(simpler));
  });
  return queries;
}

}  // namespace plumbline
