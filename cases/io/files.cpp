#include "cases/io/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cctype>
#include <cerrno>
#include <fstream>
#include <iterator>
#include <system_error>

#include "cases/io/records.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, int error) {
  throw InputError(path.string() + ": " + std::generic_category().message(error));
}

fs::path partial_path(const fs::path& path) {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(path, ignored);
  if (path == "-" || (fs::exists(status) && !fs::is_regular_file(status))) return path;
  if (path.has_parent_path()) fs::create_directories(path.parent_path(), ignored);
  return path.string() + ".partial";
}

}  // namespace

OutputFile::OutputFile(const fs::path& path, Mode mode)
    : path_(path),
      descriptor_(path == "-"
                      ? STDOUT_FILENO
                      : ::open(path.c_str(),
                               O_WRONLY | O_CREAT | O_CLOEXEC | (mode == Mode::append ? O_APPEND : O_TRUNC),
                               0666)) {
  if (descriptor_ < 0) fail(path, errno);
}

OutputFile::~OutputFile() {
  if (descriptor_ != STDOUT_FILENO) ::close(descriptor_);
}

void OutputFile::write(std::string_view bytes) {
  for (std::size_t written = 0; written < bytes.size();) {
    const ssize_t count = ::write(descriptor_, bytes.data() + written, bytes.size() - written);
    if (count >= 0) {
      written += count;
    } else if (const int error = errno; error != EINTR) {
      std::error_code ignored;
      if (descriptor_ != STDOUT_FILENO)
        fs::resize_file(path_, fs::file_size(path_, ignored) - written, ignored);
      fail(descriptor_ == STDOUT_FILENO ? "standard output" : path_, error);
    }
  }
}

ReplacingFile::ReplacingFile(const fs::path& path)
    : path_(path), partial_(partial_path(path)), file_(partial_) {}

ReplacingFile::~ReplacingFile() {
  if (partial_ != path_) ::unlink(partial_.c_str());
}

void ReplacingFile::commit() {
  if (partial_ != path_ && ::rename(partial_.c_str(), path_.c_str()) != 0) fail(path_, errno);
}

void write_file(const fs::path& path, std::string_view content) {
  ReplacingFile file(path);
  file.write(content);
  file.commit();
}

std::string read_file(const fs::path& path) {
  if (fs::is_directory(path)) fail(path, EISDIR);
  std::ifstream file(path, std::ios::binary);
  if (!file) fail(path, errno);
  return {std::istreambuf_iterator<char>(file), {}};
}

Json read_json_file(const fs::path& path) {
  auto value = RecordReader(path).next_json();
  if (!value) throw InputError(path.string() + ": the file is empty");
  return std::move(*value);
}

std::uint64_t stable_hash(std::string_view bytes, std::uint64_t start) {
  for (const char byte : bytes) start = (start ^ static_cast<unsigned char>(byte)) * 0x100000001B3;
  return start;
}

std::string safe_file_name(std::string_view text) {
  constexpr std::size_t longest = 100;
  std::string name;
  for (const char character : text.substr(0, longest)) {
    const bool plain = std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_' ||
                       (!name.empty() && (character == '-' || character == '.'));
    name += plain ? character : '_';
  }
  return name == text && !name.empty() ? name : fmt::format("{}~{:016x}", name, stable_hash(text));
}

}  // namespace plumbline
