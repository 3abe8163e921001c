#pragma once

#include <functional>

#include "harness/compare/difference.hpp"
#include "harness/compare/file_pairs.hpp"

namespace plumbline {

/// Compares two documents or two folders, and calls `deliver` for each pair of files in the order of their
/// names. Without `printed_digits`, those are what common minifiers of each language keep. Throws InputError,
/// with the file and the line, if one of two documents cannot be read; in folders that is a difference.
void compare_files(const std::array<std::filesystem::path, 2>& roots, std::optional<int> printed_digits,
                   int threads, const std::function<void(const FilePair&, const Differences&)>& deliver);

}  // namespace plumbline
