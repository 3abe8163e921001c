#include "harness/run/directory.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <fstream>

#include "cases/io/files.hpp"
#include "reports/results.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

constexpr std::array own_entries{"results.jsonl", "summary.json", "index.html", "report", "images", "shrunk"};

/// Cuts off a line that a killed run left unfinished, and counts the others.
long keep_whole_lines(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  long lines = 0;
  std::uintmax_t length = 0;
  for (std::string line; std::getline(file, line) && !file.eof(); length += line.size() + 1) {
    if (line.starts_with('{')) ++lines;
  }
  if (exists(path)) fs::resize_file(path, length);
  return lines;
}

}  // namespace

ResultDirectory::ResultDirectory(fs::path path, Existing existing)
    : path(std::move(path)), existing_(existing) {
  const bool has_summary = exists(this->path / "summary.json");
  for (const char* entry : own_entries) {
    if (!exists(this->path / entry) || (has_summary && existing != Existing::refuse)) continue;
    throw InputError(fmt::format(
        "{}: {} is there already. {}", this->path.string(), entry,
        has_summary ? "Use --resume to finish that run, --overwrite to replace it, or another directory"
                    : "Choose another directory"));
  }
  if (has_summary) static_cast<void>(read_summary(this->path));
}

ResultDirectory::~ResultDirectory() {
  if (lock_ >= 0) ::close(lock_);
}

long ResultDirectory::begin(const Json& summary) {
  fs::create_directories(path);
  lock_ = ::open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (::flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError(path.string() + ": another run is writing there");

  Json started = summary;
  if (exists(path / "summary.json") && existing_ != Existing::overwrite) {
    const Json earlier = read_summary(path);
    const std::string difference = earlier["shard"] != summary["shard"]
                                       ? "its shard differs"
                                       : difference_between_runs(earlier, summary);
    if (existing_ == Existing::refuse || !difference.empty()) {
      throw InputError(
          fmt::format("{}: this holds another run, so it cannot be resumed: {}", path.string(), difference));
    }
    started.set("started", earlier["started"]);
  } else {
    for (const char* entry : own_entries) fs::remove_all(path / entry);
  }
  write_summary(path, started);
  return keep_whole_lines(path / "results.jsonl");
}

std::string difference_between_runs(const Json& a, const Json& b) {
  for (const char* key : {"suiteVersion", "selection", "standard", "strict", "engine", "launch"}) {
    if (a[key] != b[key])
      return fmt::format("\"{}\" is {} in one and {} in the other", key, a[key].str(), b[key].str());
  }
  return {};
}

void write_summary(const fs::path& directory, const Json& summary) {
  write_file(directory / "summary.json", summary.pretty());
}

}  // namespace plumbline
