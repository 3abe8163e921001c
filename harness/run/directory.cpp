#include "harness/run/directory.hpp"

#include <fmt/format.h>

#include <fstream>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"

#include "cases/results/result_file.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

constexpr std::array own_entries{"results.jsonl", "summary.json", "index.html", "report", "images", "shrunk"};

/// Cuts off a line that a killed run left unfinished, and counts the others.
ResultDirectory::Kept keep_whole_lines(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  ResultDirectory::Kept kept;
  std::string last;
  std::uintmax_t length = 0;
  for (std::string line; std::getline(file, line) && !file.eof(); length += line.size() + 1) {
    if (!line.starts_with('{')) continue;
    ++kept.count;
    last = line;
  }
  OutputFile(path, OutputFile::Mode::append).write({});
  fs::resize_file(path, length);
  try {
    if (kept.count > 0) kept.last_id = Result::of(Json::parse(last)).id;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", path.string(), kept.count, error.what()));
  }
  return kept;
}

std::vector<std::string> image_globs(std::string_view prefix) {
  std::vector<std::string> globs;
  for (const char* kind : {"expected", "actual", "difference", "mask"})
    globs.push_back(fmt::format("{}images/*.{}.png", prefix, kind));
  return globs;
}

/// Each step leaves a directory that is true about itself, and none touches a file that is not Plumbline's.
void clear_results(const fs::path& directory) {
  remove_own_files(directory, site_files());
  Summary::of(directory).as_just_begun().write(directory);
  write_file(directory / "results.jsonl", {});
  remove_shrunk(directory, "shrunk/*");
  remove_own_files(directory, image_globs(""));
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
  if (has_summary) static_cast<void>(Summary::of(this->path));
  for (const char* name : {"index.html", "report/site.js", "report/site.css"})
    require_replaceable(this->path / name);
}

ResultDirectory::Kept ResultDirectory::begin(const Summary& summary) {
  lock_.emplace(path);
  Summary started = summary;
  if (exists(path / "summary.json") && existing_ != Existing::overwrite) {
    const Summary earlier = Summary::of(path);
    const std::string difference = earlier.shard != summary.shard || earlier.shards != summary.shards
                                       ? "its shard differs"
                                       : earlier.difference_from(summary);
    if (existing_ == Existing::refuse || !difference.empty()) {
      throw InputError(
          fmt::format("{}: this holds another run, so it cannot be resumed: {}", path.string(), difference));
    }
    started.started = earlier.started;
    remove_own_files(path, {"index.html"});
  } else if (exists(path / "summary.json")) {
    clear_results(path);
  }
  started.write(path);
  return keep_whole_lines(path / "results.jsonl");
}

std::vector<std::string> site_files() {
  return {"index.html",
          "report/site.js",
          "report/site.css",
          "report/findings.html",
          "report/rules*.html",
          "report/choices.html",
          "report/method.html",
          "report/badges/*.svg",
          "report/cases/*.html",
          "report/changes/*.html",
          "report/choices/*.html",
          "report/engines/*.html",
          "report/failures/*.jsonl",
          "report/files/[0-9]*-*",
          "report/findings/*.html",
          "report/pictures/*.png",
          "report/rules/*.html"};
}

void remove_shrunk(const fs::path& directory, const std::string& folders) {
  // A query is known by the result beside it, so it goes first.
  remove_own_files(directory, {folders + "/query.json"});
  std::vector<std::string> globs = image_globs(folders + "/");
  for (const char* name : {"result.json", "case.html", "bug.md"}) globs.push_back(folders + "/" + name);
  remove_own_files(directory, globs);
}

}  // namespace plumbline
