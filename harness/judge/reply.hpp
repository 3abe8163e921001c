#pragma once

#include <optional>

#include "cases/io/json.hpp"
#include "oracle/scene/image.hpp"

namespace plumbline {

/// What an engine gave for one case.
struct Reply {
  Json answer;
  /// Why there is no answer: a crash, a hang, an unreadable line.
  std::string error;
  std::optional<Image> image;
  /// Added to the tolerance of each of the answer's numbers, by an engine that knows how they were rounded.
  std::vector<double> slack;

  [[nodiscard]] bool is_empty() const { return answer.is_null() && error.empty(); }

  [[nodiscard]] static Reply unsupported(std::string_view reason) {
    return {Json::object({{"unsupported", true}, {"reason", reason}})};
  }
};

}  // namespace plumbline
