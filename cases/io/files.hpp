#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "cases/io/json.hpp"

/// Each of these throws InputError that names the file and the cause.
namespace plumbline {

/// A file whose writes either happen whole or are undone, so that a full disk leaves no half line.
class OutputFile {
 public:
  enum class Mode { replace, append };

  /// "-" is standard output.
  explicit OutputFile(const std::filesystem::path& path, Mode mode = Mode::replace);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view bytes);

 private:
  std::filesystem::path path_;
  int descriptor_;
};

/// A file that takes the place of `path` only once it is complete. A pipe or device is written directly.
class ReplacingFile {
 public:
  explicit ReplacingFile(const std::filesystem::path& path);
  ~ReplacingFile();
  ReplacingFile(const ReplacingFile&) = delete;
  ReplacingFile& operator=(const ReplacingFile&) = delete;

  void write(std::string_view bytes) { file_.write(bytes); }
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path partial_;
  OutputFile file_;
};

/// Creates the folders above it too.
void write_file(const std::filesystem::path& path, std::string_view content);
[[nodiscard]] std::string read_file(const std::filesystem::path& path);
/// The one JSON object that the file holds.
[[nodiscard]] Json read_json_file(const std::filesystem::path& path);

/// FNV-1a, the same on every machine.
[[nodiscard]] std::uint64_t stable_hash(std::string_view bytes, std::uint64_t start = 0xCBF29CE484222325);

/// `text` if that is a plain file name; otherwise a plain one that no other text maps to.
[[nodiscard]] std::string safe_file_name(std::string_view text);

}  // namespace plumbline
