#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

/// Plumbline replaces and removes only the files that it wrote. It knows them by their content, which unlike
/// a list of names survives being copied, committed or cut short. A page, script or bug report ends in a
/// seal, a hash of the rest, so one that a person has edited is no longer Plumbline's.
namespace plumbline {

/// Whether writing to `path` would lose nothing: it is absent, empty, a pipe or device, or a file of our own.
[[nodiscard]] bool is_replaceable(const std::filesystem::path& path);
/// Throws InputError that says why it is not.
void require_replaceable(const std::filesystem::path& path);

/// Seals the content if its kind has comments. Throws InputError if the path is not replaceable.
void write_own_file(const std::filesystem::path& path, std::string_view content);
[[nodiscard]] std::string_view without_seal(std::string_view content);

/// Removes our own files under `folder` whose paths from it match a glob and are not `kept`, and the folders
/// that this leaves empty. No link is followed.
void remove_own_files(const std::filesystem::path& folder, const std::vector<std::string>& globs,
                      const std::set<std::string>& kept = {});

}  // namespace plumbline
