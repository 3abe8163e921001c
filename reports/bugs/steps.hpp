#pragma once

#include <optional>

#include "reports/words/wording.hpp"

/// A case as steps that a person can follow in a browser. `json` is a query as it stands in a result.
namespace plumbline {

/// With the viewport and root font size written out, if they matter: the reader's own are not the defaults.
[[nodiscard]] CaseWording steps_in_words(Json json);

/// A few lines that leave the browser's answer in `actual`, for the queries that are that simple.
[[nodiscard]] std::optional<std::string> short_script(const Json& json);

}  // namespace plumbline
