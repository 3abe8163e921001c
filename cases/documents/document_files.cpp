#include "cases/documents/document_files.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>

#include "cases/io/files.hpp"
#include "cases/io/pattern.hpp"
#include "cases/io/records.hpp"
#include "oracle/css/tokens.hpp"
#include "oracle/limits.hpp"

namespace plumbline {

namespace {

/// The Encoding Standard takes each name of Latin-1 and ASCII for windows-1252, and CSS an unknown one for
/// UTF-8.
std::string decoded(std::string bytes, const std::string& label) {
  const bool is_latin =
      Pattern("iso[-_]?8859-?1|latin-?1|(us-)?ascii", Pattern::Letters::in_any_case).matches_whole(label);
  iconv_t converter = iconv_open("UTF-8", is_latin ? "WINDOWS-1252" : label.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return bytes;
  std::string text(4 * bytes.size(), '\0');
  std::array<char*, 2> places{bytes.data(), text.data()};
  std::array<std::size_t, 2> left{bytes.size(), text.size()};
  iconv(converter, places.data(), left.data(), &places[1], &left[1]);
  iconv_close(converter);
  if (left[0] > 0)
    throw DocumentError(1 + std::count(bytes.data(), places[0], '\n'),
                        fmt::format("this is not {}, as its @charset says", label));
  text.resize(text.size() - left[1]);
  return text;
}

}  // namespace

std::optional<DocumentKind> document_kind_of(const std::filesystem::path& path) {
  std::string extension = path.extension();
  std::ranges::transform(extension, extension.begin(), lower_case);
  if (extension == ".css") return DocumentKind::css;
  if (extension == ".svg") return DocumentKind::svg;
  if (extension == ".html" || extension == ".htm" || extension == ".xhtml" || extension == ".xht")
    return DocumentKind::html;
  return std::nullopt;
}

std::vector<std::filesystem::path> files_in(const std::filesystem::path& path) {
  namespace fs = std::filesystem;
  std::vector<fs::path> files;
  for (fs::recursive_directory_iterator each(path); each != fs::recursive_directory_iterator(); ++each) {
    const std::string name = each->path().filename();
    std::error_code unreadable;
    if (name.starts_with('.') || name == "node_modules") {
      each.disable_recursion_pending();
    } else if (each->is_regular_file(unreadable)) {
      files.push_back(each->path());
    }
  }
  std::ranges::sort(files);
  return files;
}

std::vector<std::filesystem::path> documents_at(const std::filesystem::path& path) {
  if (!exists(path)) throw InputError(path.string() + ": No such file or directory");
  if (!is_directory(path) && !document_kind_of(path))
    throw InputError(path.string() + ": its name must end in .css, .svg, .html, .htm, .xhtml or .xht");
  std::vector<std::filesystem::path> files = is_directory(path) ? files_in(path) : std::vector{path};
  std::erase_if(files, [](const std::filesystem::path& each) { return !document_kind_of(each); });
  return files;
}

std::string read_document(const std::filesystem::path& path) {
  if (is_regular_file(path) && file_size(path) > limits::document_bytes)
    throw DocumentError(1, fmt::format("the file is past the limit of {} MiB", limits::document_bytes >> 20));
  if (document_kind_of(path) != DocumentKind::css) return read_file(path);
  std::string text = read_text_file(path);
  // CSS Syntax 3, §3.2. A byte order mark comes before the rule, which cannot itself be in UTF-16.
  static const Pattern charset_rule(R"re(^@charset "([-\w]+)";)re");
  const std::vector<std::string> label = charset_rule.first_in(text.substr(0, 100));
  const bool is_unicode =
      label.empty() || Pattern("utf-?(8|16).*", Pattern::Letters::in_any_case).matches_whole(label[1]);
  return is_unicode || !read_file(path).starts_with('@') ? text : decoded(text, label[1]);
}

Omission fault_of(const std::exception& error) {
  if (const auto* placed = dynamic_cast<const DocumentError*>(&error)) return {placed->line, placed->cause};
  return {1, error.what()};
}

}  // namespace plumbline
