#pragma once

#include <filesystem>

namespace plumbline {

/// A snap has a /tmp of its own, so it cannot see our scratch folder. For a program that is a snap, or a
/// script that starts one, this is a folder that it can read and write. For any other program it is empty.
[[nodiscard]] std::filesystem::path snap_folder_of(const std::filesystem::path& program);

}  // namespace plumbline
