#pragma once

#include <array>
#include <filesystem>
#include <vector>

namespace plumbline {

struct FilePair {
  /// One is empty if a folder has no partner for the other file.
  std::array<std::filesystem::path, 2> paths;
  /// This is the path from the folder, without a hash, so it stays the same from one build to the next.
  std::string name;
};

/// Takes two documents of one kind or two folders, and returns the files to compare. In folders, `a.css` also
/// goes with `a.min.css` and with `a.3f2a9c1b.css`. Throws InputError for anything else.
[[nodiscard]] std::vector<FilePair> pair_files(const std::filesystem::path& before,
                                               const std::filesystem::path& after);

}  // namespace plumbline
