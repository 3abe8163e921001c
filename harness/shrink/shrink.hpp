#pragma once

#include "harness/run/examine.hpp"
#include "reports/tally.hpp"

namespace plumbline {

/// The simplest query found that the live engine fails in the same way as `failure`, a line of results.jsonl.
/// Nothing if the engine no longer fails it.
[[nodiscard]] std::optional<Examined> shrink(const Json& failure, EnginePool& engines,
                                             const Standard& standard);

/// Writes query.json, result.json, case.html and bug.md into `folder` of a result directory.
void write_shrunk(const std::filesystem::path& directory, const std::filesystem::path& folder,
                  const Examined& shrunk);

/// Shrinks one case of each finding of a result directory, the largest first, for up to 45 seconds. Returns
/// whether it wrote any.
bool shrink_findings(const Tally& tally, EnginePool& engines, const Standard& standard);

}  // namespace plumbline
