#include "harness/documents/import.hpp"

#include <fmt/format.h>

#include "cases/documents/document_cases.hpp"
#include "cases/documents/document_files.hpp"
#include "cases/io/phrases.hpp"
#include "harness/documents/page_browser.hpp"
#include "harness/system/cleanup.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

class Importer {
 public:
  Collection collection;

  explicit Importer(const EngineOptions& options) : options_(options) {}

  void add(const std::filesystem::path& file, const std::filesystem::path& folder) {
    throw_if_interrupted();
    collection.begin_file(file);
    try {
      read(file, folder);
    } catch (const std::runtime_error& error) {
      const Omission fault = fault_of(error);
      collection.note({fault.line, "the rest of the file: " + fault.cause});
      if (collection.unread.empty())
        collection.unread = fmt::format("{}:{}: {}", file.string(), fault.line, fault.cause);
    }
    for (const std::string& note : collection.end_file()) fmt::print(stderr, "{}\n", printable(note, 1000));
  }

 private:
  void read(const std::filesystem::path& file, const std::filesystem::path& folder) {
    std::string text = read_document(file);
    const DocumentKind kind = *document_kind_of(file);
    if (kind == DocumentKind::svg) return add_svg_cases(SvgDocument(text), collection);
    if (kind == DocumentKind::css) {
      Sheet sheet;
      sheet.append(std::move(text));
      return add_sheet_cases(sheet, collection);
    }
    catch_interruptions();
    if (!browser_) browser_.emplace(options_);
    add_page_cases(browser_->read(file, folder), collection);
  }

  const EngineOptions& options_;
  std::optional<PageBrowser> browser_;
};

}  // namespace

Collection import_documents(std::span<const std::filesystem::path> paths, const EngineOptions& browser) {
  std::vector<std::pair<std::filesystem::path, std::filesystem::path>> files;
  for (const std::filesystem::path& path : paths) {
    const std::vector<std::filesystem::path> found = documents_at(path);
    if (found.empty())
      throw InputError(path.string() + ": there is no style sheet, SVG file or HTML page in it");
    for (const auto& file : found)
      files.emplace_back(file, is_directory(path) ? path : absolute(path).parent_path());
  }
  Importer importer(browser);
  for (const auto& [file, folder] : files) importer.add(file, folder);
  if (importer.collection.cases == 0 && !importer.collection.unread.empty())
    throw InputError(importer.collection.unread);
  return std::move(importer.collection);
}

std::string in_words(const Collection& collection) {
  return fmt::format("Made {} from {}: {} merged, {} left out, {} stood in for.",
                     counted(collection.cases, "case"), counted(collection.files, "file"),
                     counted(collection.repeats, "repeat"), grouped(collection.left_out),
                     grouped(collection.stand_ins));
}

}  // namespace plumbline
