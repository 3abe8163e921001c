#include "cases/io/own_files.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <fstream>

#include "cases/io/files.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::string_view seal_start = "Sealed by Plumbline: ";
/// No file that has a seal is larger. Of any other, the start is enough.
constexpr std::size_t most_read = 64 << 20;

/// A file is ours if it has one of these starts, with its part somewhere after. Kinds that now have a seal
/// are listed as the first release wrote them, without one.
struct Mark {
  std::string_view start;
  std::string_view part;
  /// The file's name, for a mark that another file could have by chance.
  std::string_view name;
};
constexpr auto marks = std::to_array<Mark>({
    // Expected values, in each format.
    {R"({"plumbline":)", R"("suiteVersion":)"},
    {"id,rule,op,property,value,from,to,progress,query,skip_f32,", ""},
    {"// Written by Plumbline: suite version ", ""},
    {"# Written by Plumbline: suite version ", ""},
    // A PNG that was last changed at the start of 1970.
    {"\x89PNG\r\n", "tIME\x07\xB2\x01\x01\0\0\0"sv},
    // The report, and its other formats.
    {"<!doctype html>\n<html lang=\"en\">\n", " · Plumbline</title>\n<link rel=\"icon\""},
    {"// Every page is complete without this script; it adds the controls.\n", ""},
    {":root {\n  color-scheme: light dark;\n  --page: light-dark(#fff, #14171c);\n", ""},
    {"<svg xmlns=", R"( role="img" aria-label="CSS Transforms, )"},
    {"<?xml version=\"1.0\"?>\n<testsuites>\n ", R"( skipped=")"},
    {R"({"run_info":{"product":)", R"({"test":"/plumbline/)"},
    // A shrunk case.
    {"<!doctype html>\n<html lang=\"en\">\n",
     "figure { display: inline-block; margin: 0 1em 0 0; vertical-align: top }"},
    {"# ", "\nFound with Plumbline. The attached case.html shows it with nothing else installed.\n",
     "bug.md"},
    {R"({"id":)", R"(,"finding":")", "result.json"},
    {R"({"id":)", R"(,"kind":")", "result.json"},
    // Exported tests.
    {"<!doctype html>\n", "<script src=\"support/plumbline.js\"></script>\n<body>\n<script>\ntestCases([\n"},
    {"<!doctype html>\n", R"( shape-rendering="crispEdges"><path fill="gray" d=")"},
    {"(() => {\n/* exported ", "function testCases("},
});

std::string start_of(const fs::path& path) {
  std::string bytes(std::min<std::uintmax_t>(file_size(path), most_read), '\0');
  std::ifstream file(path, std::ios::binary);
  bytes.resize(file.read(bytes.data(), static_cast<std::streamsize>(bytes.size())).gcount());
  return bytes;
}

/// Git may change line ends, which is no edit.
std::string without_returns(std::string text) {
  if (!text.starts_with("\x89PNG")) std::erase(text, '\r');
  return text;
}

std::string seal_of(const fs::path& path, std::string_view content) {
  const std::string kind = path.extension();
  const std::string seal =
      fmt::format("{}{:016x}", seal_start, stable_hash(without_returns(std::string(content))));
  if (kind == ".js" || kind == ".css") return "/* " + seal + " */\n";
  return kind == ".html" || kind == ".md" || kind == ".svg" || kind == ".xml" ? "<!-- " + seal + " -->\n"
                                                                              : "";
}

/// A shrunk query has no room for a mark, but the result beside it holds the same query.
bool is_shrunk_query(const fs::path& path, std::string_view content) {
  const fs::path result = path.parent_path() / "result.json";
  return path.filename() == "query.json" && content.ends_with("}\n") && is_regular_file(result) &&
         start_of(result).find(fmt::format(R"("query":{},)", content.substr(0, content.size() - 1))) !=
             std::string::npos;
}

bool is_own_file(const fs::path& path) {
  const std::string content = without_returns(start_of(path));
  if (const std::string_view body = without_seal(content); body.size() < content.size())
    return content.substr(body.size()) == seal_of(path, body);
  const auto is_marked = [&](const Mark& mark) {
    return (mark.name.empty() || path.filename() == mark.name) && content.starts_with(mark.start) &&
           content.find(mark.part) != std::string::npos;
  };
  return std::any_of(marks.begin(), marks.end(), is_marked) || is_shrunk_query(path, content);
}

/// Returns whether it removed anything.
bool remove_below(const fs::path& root, const fs::path& inside, const std::vector<std::string>& globs,
                  const std::set<std::string>& kept) {
  bool has_removed = false;
  for (const fs::directory_entry& entry : std::vector(fs::directory_iterator(root / inside), {})) {
    const std::string name = inside / entry.path().filename();
    const auto matches = [&](const std::string& glob) {
      return fnmatch(glob.c_str(), name.c_str(), FNM_PATHNAME) == 0;
    };
    const auto lies_below = [&](const std::string& glob) {
      return !inside.empty() || glob.starts_with(name + "/");
    };
    if (entry.is_symlink()) continue;
    const bool is_spent = entry.is_directory()
                              ? std::ranges::any_of(globs, lies_below) &&
                                    remove_below(root, name, globs, kept) && fs::is_empty(entry)
                              : entry.is_regular_file() && std::ranges::any_of(globs, matches) &&
                                    !kept.contains(name) && is_own_file(entry);
    if (is_spent) has_removed = fs::remove(entry) || has_removed;
  }
  return has_removed;
}

}  // namespace

bool is_replaceable(const fs::path& path) {
  std::error_code ignored;
  return path == "-" || !is_regular_file(path, ignored) || file_size(path) == 0 || is_own_file(path);
}

void require_replaceable(const fs::path& path) {
  if (is_replaceable(path)) return;
  const std::string content = start_of(path);
  throw InputError(fmt::format(
      "{}: this would be overwritten, and {}. Move it away, or write somewhere else", path.string(),
      without_seal(content).size() < content.size() ? "it was edited after Plumbline wrote it"
                                                    : "Plumbline did not write it"));
}

void write_own_file(const fs::path& path, std::string_view content) {
  require_replaceable(path);
  std::string body(content);
  if (!seal_of(path, {}).empty() && !body.ends_with('\n')) body += '\n';
  write_file(path, body + seal_of(path, body));
}

std::string_view without_seal(std::string_view content) {
  const std::size_t seal = content.rfind(seal_start);
  return seal == std::string_view::npos ? content : content.substr(0, content.rfind('\n', seal) + 1);
}

void remove_own_files(const fs::path& folder, const std::vector<std::string>& globs,
                      const std::set<std::string>& kept) {
  if (is_directory(folder)) remove_below(folder, {}, globs, kept);
}

}  // namespace plumbline
