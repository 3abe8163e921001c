#include "reports/site/files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "cases/markup/templates.hpp"
#include "harness/run/directory.hpp"
#include "reports/words/embedded.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

std::string_view site_template(const std::string& name) {
  return report_file("site/templates/" + name + ".html");
}

std::string waiting_name(std::string path) {
  std::ranges::replace(path, '/', ' ');
  return path;
}

}  // namespace

void SiteFiles::add(const std::string& path, std::string_view content) {
  paths_.insert(path);
  OutputFile(waiting_.path / waiting_name(path)).write(content);
}

void SiteFiles::add_page(const std::string& path, const std::string& kind, Json data) {
  static const auto partials = [] {
    std::map<std::string, std::string_view> all;
    for (const std::string name :
         {"head", "foot", "command", "entry", "failure", "figure", "mismatches", "pane", "score"})
      all[name + ".html"] = site_template(name);
    return all;
  }();
  std::string root;
  for (auto depth = std::ranges::count(path, '/'); depth > 0; --depth) root += "../";
  data.set("root", root.empty() ? "./" : root);
  add(path, fill_template(site_template(kind), data, partials));
}

std::string SiteFiles::add_picture(std::string_view png) {
  std::string path = fmt::format("report/pictures/{:016x}.png", stable_hash(png));
  if (has(path)) return path;
  add(path, png);
  bytes_of_pictures_ += png.size();
  return path;
}

void SiteFiles::publish(const fs::path& folder) const {
  for (const std::string& path : paths_) require_replaceable(folder / path);
  // The first page sorts first, and is written last, so that all it links to is there.
  for (auto path = paths_.rbegin(); path != paths_.rend(); ++path)
    write_own_file(folder / *path, read_file(waiting_.path / waiting_name(*path)));
  remove_own_files(folder, site_files(), paths_);
}

std::string picture_of_run(const fs::path& directory, const std::string& name) {
  constexpr std::size_t largest_picture = 1 << 20;
  std::error_code ignored;
  const fs::path source = weakly_canonical(directory / name, ignored);
  const fs::path inside = source.lexically_relative(weakly_canonical(directory, ignored));
  const bool is_inside = !inside.empty() && (*inside.begin() == "images" || *inside.begin() == "shrunk");
  if (!is_inside || !is_regular_file(source, ignored) || file_size(source) > largest_picture ||
      !is_replaceable(source))
    return {};
  std::string content = read_file(source);
  return content.starts_with("\x89PNG") ? content : "";
}

}  // namespace plumbline
