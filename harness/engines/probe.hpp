#pragma once

#include "harness/engines/engine.hpp"

/// Our side of the script in probe/, which answers queries inside a browser.
namespace plumbline {

/// Defines `plumbline` in the page that runs it.
[[nodiscard]] std::string probe_source();

/// A JSON array of the queries.
[[nodiscard]] std::string queries_for_probe(std::span<const Case* const> cases);

/// From the JSON array that the probe returns. Throws EngineFault if it does not fit the cases.
[[nodiscard]] std::vector<Reply> replies_from_probe(const std::string& text,
                                                    std::span<const Case* const> cases);

}  // namespace plumbline
