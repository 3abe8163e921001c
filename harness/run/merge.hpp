#pragma once

#include <filesystem>
#include <vector>

namespace plumbline {

/// Joins every shard of one run into the directory that the whole run would have written, and returns that
/// run's exit status. Throws InputError for a missing, repeated, unfinished or foreign shard.
[[nodiscard]] int merge(const std::vector<std::filesystem::path>& directories,
                        const std::filesystem::path& output, bool overwrite,
                        const std::filesystem::path& baseline);

}  // namespace plumbline
