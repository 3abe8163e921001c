#pragma once

#include <array>
#include <filesystem>

#include "harness/compare/difference.hpp"

namespace plumbline {

/// This is what came of one pair of files. A path is empty if a folder has no partner for the other file.
struct FileComparison {
  std::array<std::filesystem::path, 2> paths;
  Differences differences;
};

/// Takes two style sheets, two SVG files or two folders, and returns the pairs of files to compare. In
/// folders, `a.css` also goes with `a.min.css`. Throws InputError for anything else.
[[nodiscard]] std::vector<FileComparison> pair_files(const std::filesystem::path& before,
                                                     const std::filesystem::path& after);

/// Throws InputError, with the file and the line, if one of them cannot be read. Without `printed_digits`,
/// those are what common minifiers of that language keep.
[[nodiscard]] Differences compare_files(const std::array<std::filesystem::path, 2>& paths,
                                        std::optional<int> printed_digits);

}  // namespace plumbline
