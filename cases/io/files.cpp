#include "cases/io/files.hpp"

#include <fmt/format.h>

#include <cctype>
#include <cerrno>
#include <fstream>
#include <iterator>
#include <random>
#include <system_error>

#include "cases/io/records.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& path, int error) {
  throw InputError(path.string() + ": " + std::generic_category().message(error));
}

/// The regular file that writing to `path` would make or replace; empty for a pipe or device.
fs::path regular_target(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  const bool is_stream = path == "-" || path.string().starts_with("/dev/std") ||
                         path.string().starts_with("/dev/fd/") || path.string().starts_with("/proc/");
  if (is_stream || (fs::exists(status) && !fs::is_regular_file(status))) return {};
  if (path.has_parent_path()) create_folder(path.parent_path());
  return fs::is_symlink(path, error) ? fs::weakly_canonical(path) : path;
}

/// A name that no other writer has, so that two of them never mix their output.
fs::path partial_path(const fs::path& target) {
  thread_local std::mt19937_64 random(std::random_device{}());
  return target.parent_path() / fmt::format(".plumbline-{:016x}.partial", random());
}

}  // namespace

void create_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) fail(path, error.value());
}

OutputFile::OutputFile(const fs::path& path, Mode mode, const fs::path& shown_as)
    : path_(path),
      name_(path == "-"        ? "standard output"
            : shown_as.empty() ? path
                               : shown_as),
      // The "e" keeps an engine that is started later from inheriting the file.
      file_(path == "-" ? stdout : std::fopen(path.c_str(), mode == Mode::append ? "abe" : "wbe"),
            [](std::FILE* file) { return file != stdout ? std::fclose(file) : 0; }) {
  if (!file_) fail(name_, errno);
  if (path != "-") std::setbuf(file_.get(), nullptr);
}

void OutputFile::write(std::string_view bytes) {
  const std::size_t written = std::fwrite(bytes.data(), 1, bytes.size(), file_.get());
  if (written == bytes.size() && std::fflush(file_.get()) == 0) return;
  const int error = errno;
  if (std::error_code ignored; path_ != "-" && is_regular_file(path_, ignored))
    resize_file(path_, file_size(path_) - written, ignored);
  fail(name_, error);
}

ReplacingFile::ReplacingFile(const fs::path& path)
    : target_(regular_target(path)),
      partial_(target_.empty() ? path : partial_path(target_)),
      file_(partial_, OutputFile::Mode::replace, path) {}

ReplacingFile::~ReplacingFile() {
  if (std::error_code ignored; !target_.empty()) fs::remove(partial_, ignored);
}

bool ReplacingFile::would_change_nothing() const {
  if (target_.empty()) return false;
  std::ifstream old_file(target_, std::ios::binary);
  std::ifstream new_file(partial_, std::ios::binary);
  using Bytes = std::istreambuf_iterator<char>;
  return old_file && std::equal(Bytes(old_file), Bytes(), Bytes(new_file), Bytes());
}

void ReplacingFile::commit() {
  if (!target_.empty() && std::rename(partial_.c_str(), target_.c_str()) != 0) fail(target_, errno);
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
