#pragma once

#include "harness/run/examine.hpp"
#include "harness/shrink/standalone.hpp"

namespace plumbline {

/// Asks a shrunk case alone, with its motion if it is an animation. Nothing if the engine does not fail it.
[[nodiscard]] std::optional<Examined> examine_shrunk(const Case& subject, EnginePool& engines,
                                                     const Standard& standard);

/// Writes query.json, result.json, case.html and bug.md into `folder` of a result directory.
void write_shrunk(const std::filesystem::path& directory, const std::filesystem::path& folder,
                  const Examined& shrunk, const Bug& bug);

}  // namespace plumbline
