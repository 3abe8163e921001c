#include "harness/compare/files.hpp"

#include <fmt/format.h>

#include <boost/url/parse.hpp>

#include "cases/documents/document_files.hpp"
#include "harness/compare/drawings.hpp"
#include "harness/compare/pages.hpp"
#include "harness/compare/sheets.hpp"
#include "harness/system/pipeline.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

/// This is a style sheet or a page. All are read before any is compared, since they share names.
struct Styles {
  Sheet sheet;
  MarkupElement page;
  std::optional<Digest> digest;
  /// These are the files that it takes in with @import.
  std::vector<fs::path> imports;
};

struct FileComparison {
  FilePair files;
  std::array<Styles, 2> styles;
  Differences differences;

  [[nodiscard]] const fs::path& any_path() const { return files.paths[files.paths[0].empty() ? 1 : 0]; }
  [[nodiscard]] Survey::Pair digests() const {
    return {styles[0].digest ? &*styles[0].digest : nullptr, styles[1].digest ? &*styles[1].digest : nullptr};
  }
};

class FileComparer {
 public:
  FileComparer(const std::array<fs::path, 2>& roots, std::optional<int> printed_digits)
      : are_folders_(is_directory(roots[0])), digits_(printed_digits) {
    for (FilePair& pair : pair_files(roots[0], roots[1])) {
      for (const fs::path& path : pair.paths) names_.emplace(normal(path), pair.name);
      comparisons_.emplace_back().files = std::move(pair);
    }
    for (const std::size_t side : {0, 1})
      folders_[side] = are_folders_ ? normal(roots[side]) : normal(roots[side]).parent_path();
  }

  void run(int threads, const std::function<void(const FilePair&, const Differences&)>& deliver) {
    for_each_pair(
        threads, [&](FileComparison& each) { read_styles(each); }, [](const FileComparison&) {});
    std::vector<Survey::Pair> digests;
    std::vector<std::string> names;
    for (const FileComparison& each : comparisons_) {
      digests.push_back(each.digests());
      names.push_back(each.files.name);
      for (const Styles& styles : each.styles) imported_.insert(styles.imports.begin(), styles.imports.end());
    }
    const Survey survey(digests, names);
    for_each_pair(
        threads, [&](FileComparison& each) { compare(each, survey); },
        [&](const FileComparison& each) { deliver(each.files, each.differences); });
  }

 private:
  static fs::path normal(const fs::path& path) {
    return path.empty() ? path : weakly_canonical(absolute(path));
  }

  /// In a folder, one file that cannot be read does not stop the rest.
  void for_each_pair(int threads, const std::function<void(FileComparison&)>& work,
                     const std::function<void(const FileComparison&)>& deliver) {
    auto next = comparisons_.begin();
    run_in_order(threads, [&]() -> Work {
      if (next == comparisons_.end()) return {};
      return [&, &each = *next++]() -> Delivery {
        try {
          if (each.differences.all.empty()) work(each);
        } catch (const SideError& error) {
          const fs::path& path = each.files.paths[error.side];
          const Omission& fault = error.fault;
          if (!are_folders_)
            throw InputError(fmt::format("{}:{}: {}", path.string(), fault.line, fault.cause));
          Difference& unread = each.differences.all.emplace_back(
              Difference{"the file", "it cannot be read: " + fault.cause, {}, {}, {}, true});
          (error.side == 0 ? unread.before : unread.after).line = fault.line;
        }
        return [&] { deliver(each); };
      };
    });
  }

  static std::string read_side(const FileComparison& comparison, std::size_t side) {
    try {
      return read_document(comparison.files.paths[side]);
    } catch (const std::runtime_error& error) {
      throw SideError{side, fault_of(error)};
    }
  }

  /// An import is followed if it names a style sheet inside the folder. A page's links are not, in folders,
  /// since each of those sheets is compared once on its own.
  Sheet::Imported find_import(const std::string& address, const fs::path& from, std::size_t side,
                              Styles& styles) const {
    const auto url = boost::urls::parse_uri_reference(address);
    if (url && (url->has_scheme() || url->has_authority())) return {address};
    const std::string local = url ? url->path() : address;
    const fs::path path = normal(local.starts_with('/') ? folders_[side] / local.substr(1)
                                                        : absolute(from).parent_path() / local);
    const fs::path name = path.lexically_relative(folders_[side]);
    const bool is_link = document_kind_of(from) == DocumentKind::html;
    if (*name.begin() == ".." || document_kind_of(path) != DocumentKind::css || !is_regular_file(path) ||
        (is_link && are_folders_))
      return {names_.contains(path) && are_folders_ ? names_.at(path) : name.string()};
    styles.imports.push_back(path);
    try {
      return {fs::proximate(path), read_document(path)};
    } catch (const DocumentError& error) {
      throw InputError(fmt::format("{}:{}", path.string(), error.what()));
    }
  }

  void read_styles(FileComparison& comparison) const {
    const auto kind = document_kind_of(comparison.any_path());
    for (const std::size_t side : {0, 1}) {
      const fs::path& path = comparison.files.paths[side];
      if (path.empty() || !kind || kind == DocumentKind::svg) continue;
      Styles& styles = comparison.styles[side];
      styles.sheet.find_import = [&](const std::string& address, std::string_view file) {
        return find_import(address, file.empty() ? path : fs::path(file), side, styles);
      };
      std::string text = read_side(comparison, side);
      try {
        kind == DocumentKind::css ? styles.sheet.append(std::move(text))
                                  : append_styles_of(styles.page = parse_html_file(text), styles.sheet);
        styles.digest.emplace(styles.sheet);
      } catch (const std::runtime_error& error) {
        throw SideError{side, fault_of(error)};
      }
    }
  }

  /// A script or a source for another compiler is not read, so it is alike only if it is the same, or has no
  /// word of ours.
  static void compare_as_bytes(FileComparison& comparison) {
    std::array<std::string, 2> texts;
    std::array<long, 2> lines{};
    for (const std::size_t side : {0, 1}) {
      const fs::path& path = comparison.files.paths[side];
      if (!path.empty())
        lines[side] = std::max(line_of_transform_in(texts[side] = read_side(comparison, side)),
                               path.extension() == ".svgz" ? 1L : 0L);
    }
    if (texts[0] != texts[1] && lines != std::array<long, 2>{})
      comparison.differences.all.push_back({"the file",
                                            "it may set a transform, and is of a kind that is not read",
                                            {lines[0]},
                                            {lines[1]},
                                            {},
                                            true});
  }

  void compare(FileComparison& comparison, const Survey& survey) const {
    const auto& [before, after] = comparison.files.paths;
    Differences& differences = comparison.differences;
    const auto kind = document_kind_of(comparison.any_path());
    if (!kind) {
      compare_as_bytes(comparison);
    } else if (before.empty() || after.empty()) {
      // A bundler has written such a sheet into the one that imports it, where it is compared.
      if (!imported_.contains(normal(comparison.any_path())))
        differences.all.push_back({"the file",
                                   "the other folder has none of that name",
                                   {before.empty() ? 0 : 1},
                                   {after.empty() ? 0 : 1},
                                   {},
                                   true});
    } else if (kind == DocumentKind::svg) {
      compare_drawings({read_side(comparison, 0), read_side(comparison, 1)},
                       digits_.value_or(digits_of_minified_svg), differences);
    } else {
      compare_sheets(comparison.digests(), survey, digits_.value_or(digits_of_minified_css), differences);
      if (kind == DocumentKind::html)
        compare_markup(comparison.styles[0].page, comparison.styles[1].page, survey, differences);
    }
    std::ranges::stable_sort(differences.all, {}, [](const Difference& each) {
      return std::pair(each.before.line, each.after.line);
    });
  }

  bool are_folders_;
  std::optional<int> digits_;
  std::array<fs::path, 2> folders_;
  std::deque<FileComparison> comparisons_;
  /// Each file has the name of its pair.
  std::map<fs::path, std::string> names_;
  std::set<fs::path> imported_;
};

}  // namespace

void compare_files(const std::array<fs::path, 2>& roots, std::optional<int> printed_digits, int threads,
                   const std::function<void(const FilePair&, const Differences&)>& deliver) {
  FileComparer(roots, printed_digits).run(threads, deliver);
}

}  // namespace plumbline
