#include "cases/documents/document_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cases/io/files.hpp"
#include "cases/io/records.hpp"
#include "oracle/css/tokens.hpp"
#include "oracle/limits.hpp"

namespace plumbline {

std::optional<DocumentKind> document_kind_of(const std::filesystem::path& path) {
  std::string extension = path.extension();
  std::ranges::transform(extension, extension.begin(), lower_case);
  if (extension == ".css") return DocumentKind::css;
  if (extension == ".svg") return DocumentKind::svg;
  if (extension == ".html" || extension == ".htm" || extension == ".xhtml" || extension == ".xht")
    return DocumentKind::html;
  return std::nullopt;
}

std::vector<std::filesystem::path> documents_at(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  if (!exists(path)) throw InputError(path.string() + ": No such file or directory");
  if (!is_directory(path)) {
    if (!document_kind_of(path))
      throw InputError(path.string() + ": its name must end in .css, .svg, .html, .htm, .xhtml or .xht");
    return {path};
  }
  std::vector<fs::path> files;
  for (fs::recursive_directory_iterator each(path); each != fs::recursive_directory_iterator(); ++each) {
    const std::string name = each->path().filename();
    std::error_code unreadable;
    if (name.starts_with('.') || name == "node_modules") {
      each.disable_recursion_pending();
    } else if (each->is_regular_file(unreadable) && document_kind_of(name)) {
      files.push_back(each->path());
    }
  }
  std::ranges::sort(files);
  return files;
}

std::string read_document(const std::filesystem::path& path) {
  if (is_regular_file(path) && file_size(path) > limits::document_bytes)
    throw InputError(
        fmt::format("{}: the file is past the limit of {} MiB", path.string(), limits::document_bytes >> 20));
  return document_kind_of(path) == DocumentKind::svg ? read_file(path) : read_text_file(path);
}

Omission fault_of(const std::filesystem::path& path, const std::exception& error) {
  const std::string_view message = error.what();
  const std::string_view front = message.starts_with(path.string() + ": ")
                                     ? message.substr(0, path.string().size())
                                     : message.substr(0, message.find(": "));
  const long line = Json(front).to_long();
  return {std::max(line, 1L),
          std::string(message.substr(line > 0 || front == path.string() ? front.size() + 2 : 0))};
}

}  // namespace plumbline
