#include "harness/compare/file_pairs.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "cases/documents/document_files.hpp"
#include "cases/io/json.hpp"
#include "cases/io/pattern.hpp"
#include "harness/compare/property_table.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

std::set<fs::path> names_in(const fs::path& folder) {
  std::set<fs::path> names;
  for (const fs::path& file : files_in(folder)) {
    if (document_kind_of(file) || may_hold_transforms(file.extension().string()))
      names.insert(file.lexically_relative(folder));
  }
  return names;
}

/// Bundlers write a hash in hexadecimal, or as eight characters of base 64.
fs::path without_hash(const fs::path& name) {
  static const Pattern hash(R"((^|[-._])([0-9a-f]{6,64})(?=\.)|[-.][-\w]{8}(?=(\.min)?\.\w+$))");
  static const Pattern minified(R"(\.min(?=\.\w+$))");
  return name.parent_path() / minified.replaced_in(hash.replaced_in(name.filename(), ""), "");
}

}  // namespace

std::vector<FilePair> pair_files(const fs::path& before, const fs::path& after) {
  if (!is_directory(before) || !is_directory(after)) {
    for (const fs::path& path : {before, after}) static_cast<void>(documents_at(path));
    if (is_directory(before) || is_directory(after) || document_kind_of(before) != document_kind_of(after))
      throw InputError(fmt::format(
          "compare takes two style sheets, two SVG files, two pages or two folders, not {} and {}",
          before.string(), after.string()));
    return {{{before, after}}};
  }
  const std::set<fs::path> originals = names_in(before);
  std::array left{originals, names_in(after)};
  const auto is_document = [](const fs::path& name) { return document_kind_of(name).has_value(); };
  if (std::ranges::none_of(left[0], is_document) && std::ranges::none_of(left[1], is_document))
    throw InputError(fmt::format("there is no style sheet, SVG file or page in {} or {}", before.string(),
                                 after.string()));
  std::vector<FilePair> pairs;
  const auto add = [&](const fs::path& original, const fs::path& partner, const fs::path& name) {
    if (left[1].erase(partner) == 0) return;
    pairs.push_back({{before / original, after / partner}, name});
    left[0].erase(original);
  };
  for (const fs::path& name : originals) {
    const fs::path minified = fs::path(name).replace_extension(".min" + name.extension().string());
    add(name, name, name);
    if (!originals.contains(minified)) add(name, minified, name);
  }
  // Either name may have a hash, or both. A name that fits two files pairs with neither.
  for (const auto& has_hash : {std::array{false, true}, {true, false}, {true, true}}) {
    std::map<fs::path, std::array<std::vector<fs::path>, 2>> candidates;
    for (const std::size_t side : {0, 1}) {
      for (const fs::path& name : left[side])
        candidates[has_hash[side] ? without_hash(name) : name][side].push_back(name);
    }
    for (const auto& [name, sides] : candidates) {
      if (sides[0].size() == 1 && sides[1].size() == 1) add(sides[0].front(), sides[1].front(), name);
    }
  }
  for (const fs::path& name : left[0]) pairs.push_back({{before / name, {}}, without_hash(name)});
  for (const fs::path& name : left[1]) pairs.push_back({{fs::path(), after / name}, without_hash(name)});
  std::ranges::stable_sort(pairs, {}, &FilePair::name);
  return pairs;
}

}  // namespace plumbline
