#pragma once

#include "harness/engines/engine.hpp"

/// Our side of the script in probe/, which answers queries inside a browser.
namespace plumbline {

/// Defines `plumbline` in the page that runs it. That page, and each of its frames, first runs `scripts`.
[[nodiscard]] std::string probe_source(const std::vector<std::string>& scripts = {});

/// The probe returns JSON, or else what it threw, for which this throws EngineFault.
[[nodiscard]] Json parse_from_probe(const std::string& text);

/// A JSON array of the queries.
[[nodiscard]] std::string queries_for_probe(std::span<const Case* const> cases);

/// From the JSON array that the probe returns. Throws EngineFault if it does not fit the cases.
[[nodiscard]] std::vector<Reply> replies_from_probe(const std::string& text,
                                                    std::span<const Case* const> cases);

}  // namespace plumbline
