#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "cases/io/json.hpp"

/// Each of these throws InputError that names the file and the cause.
namespace plumbline {

/// With the folders above it.
void create_folder(const std::filesystem::path& path);

/// A file whose writes either happen whole or are undone, so that a full disk leaves no half line.
class OutputFile {
 public:
  enum class Mode { replace, append };

  /// "-" is standard output. Errors name `shown_as`, if it is given.
  explicit OutputFile(const std::filesystem::path& path, Mode mode = Mode::replace,
                      const std::filesystem::path& shown_as = {});

  void write(std::string_view bytes);

 private:
  std::filesystem::path path_;
  std::filesystem::path name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

/// A file that takes the place of `path` only once it is complete. A pipe or device is written directly.
class ReplacingFile {
 public:
  explicit ReplacingFile(const std::filesystem::path& path);
  ~ReplacingFile();

  void write(std::string_view bytes) { file_.write(bytes); }
  /// Whether the file that is there already has the bytes written so far.
  [[nodiscard]] bool would_change_nothing() const;
  void commit();

 private:
  /// Empty for a pipe or device.
  std::filesystem::path target_;
  std::filesystem::path partial_;
  OutputFile file_;
};

/// Creates the folders above it too. It replaces any file, so a path that the user chose goes through
/// own_files.hpp.
void write_file(const std::filesystem::path& path, std::string_view content);
[[nodiscard]] std::string read_file(const std::filesystem::path& path);
/// The one JSON object that the file holds.
[[nodiscard]] Json read_json_file(const std::filesystem::path& path);

/// FNV-1a, the same on every machine.
[[nodiscard]] std::uint64_t stable_hash(std::string_view bytes, std::uint64_t start = 0xCBF29CE484222325);

/// `text` if that is a plain file name; otherwise a plain one that no other text maps to.
[[nodiscard]] std::string safe_file_name(std::string_view text);

}  // namespace plumbline
