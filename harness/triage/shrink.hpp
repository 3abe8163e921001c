#pragma once

#include "harness/run/examine.hpp"

namespace plumbline {

/// Asks a shrunk case alone, with its motion if it is an animation. Nothing if the engine does not fail it.
[[nodiscard]] std::optional<Examined> examine_shrunk(const Case& subject, EnginePool& engines,
                                                     const Standard& standard);

/// Writes query.json, result.json and the pictures into `folder` of a result directory. `key` is its
/// finding's.
void write_shrunk(const std::filesystem::path& directory, const std::filesystem::path& folder,
                  Examined shrunk, const std::string& key);

}  // namespace plumbline
