#include "harness/compare/files.hpp"

#include <fmt/format.h>

#include <set>

#include "cases/documents/document_files.hpp"
#include "cases/io/json.hpp"
#include "harness/compare/drawings.hpp"
#include "harness/compare/sheets.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

constexpr int digits_of_minified_css = 5;
constexpr int digits_of_minified_svg = 3;

std::set<fs::path> comparable_files_in(const fs::path& folder) {
  std::set<fs::path> names;
  for (const fs::path& file : documents_at(folder)) {
    if (document_kind_of(file) != DocumentKind::html) names.insert(file.lexically_relative(folder));
  }
  return names;
}

}  // namespace

std::vector<FileComparison> pair_files(const fs::path& before, const fs::path& after) {
  if (!is_directory(before) || !is_directory(after)) {
    for (const fs::path& path : {before, after}) static_cast<void>(documents_at(path));
    if (is_directory(before) || is_directory(after) || document_kind_of(before) != document_kind_of(after) ||
        document_kind_of(before) == DocumentKind::html)
      throw InputError(
          fmt::format("compare takes two style sheets, two SVG files or two folders, not {} and {}",
                      before.string(), after.string()));
    return {{{before, after}}};
  }
  const std::set<fs::path> originals = comparable_files_in(before);
  std::set<fs::path> partners = comparable_files_in(after);
  if (originals.empty() && partners.empty())
    throw InputError(
        fmt::format("there is no style sheet or SVG file in {} or {}", before.string(), after.string()));
  std::vector<FileComparison> pairs;
  for (const fs::path& name : originals) {
    const fs::path minified = fs::path(name).replace_extension(".min" + name.extension().string());
    FileComparison& pair = pairs.emplace_back(FileComparison{{before / name}});
    if (partners.erase(name) > 0) pair.paths[1] = after / name;
    if (originals.contains(minified) || partners.erase(minified) == 0) continue;
    (pair.paths[1].empty() ? pair : pairs.emplace_back(pair)).paths[1] = after / minified;
  }
  for (const fs::path& name : partners) pairs.push_back({{fs::path(), after / name}});
  return pairs;
}

Differences compare_files(const std::array<fs::path, 2>& paths, std::optional<int> printed_digits) {
  if (paths[0].empty() || paths[1].empty())
    return {0,
            {{"the file",
              "the other folder has none of that name",
              {paths[0].empty() ? 0 : 1},
              {paths[1].empty() ? 0 : 1},
              {},
              true}}};
  const bool is_svg = document_kind_of(paths[0]) == DocumentKind::svg;
  const int digits = printed_digits.value_or(is_svg ? digits_of_minified_svg : digits_of_minified_css);
  const Meanings meanings({}, digits);
  Differences differences;
  std::array<std::optional<SvgDocument>, 2> drawings;
  std::array<Sheet, 2> sheets;
  try {
    for (const std::size_t side : {0, 1}) {
      std::string text = read_document(paths[side]);
      try {
        is_svg ? static_cast<void>(drawings[side].emplace(text)) : sheets[side].append(std::move(text));
      } catch (const QueryError& error) {
        throw SideError(side, error);
      }
    }
    is_svg ? compare_drawings(*drawings[0], *drawings[1], meanings, digits, differences)
           : compare_sheets(sheets[0], sheets[1], meanings, differences);
  } catch (const SideError& error) {
    const Omission fault = fault_of(paths[error.side], error);
    throw InputError(fmt::format("{}:{}: {}", paths[error.side].string(), fault.line, fault.cause));
  }
  std::ranges::stable_sort(differences.all, {}, [](const Difference& each) {
    return std::pair(each.before.line, each.after.line);
  });
  return differences;
}

}  // namespace plumbline
