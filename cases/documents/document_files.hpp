#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cases/documents/omission.hpp"

/// A document is a style sheet, an SVG file or an HTML page.
namespace plumbline {

enum class DocumentKind { css, svg, html };

/// The extension decides, in any case of letters. Returns nothing for a file of another kind.
[[nodiscard]] std::optional<DocumentKind> document_kind_of(const std::filesystem::path& path);

/// Returns the files in a folder and below it, in the order of their names, apart from hidden ones and those
/// in node_modules.
[[nodiscard]] std::vector<std::filesystem::path> files_in(const std::filesystem::path& path);

/// Returns the documents among those, or else the file itself. Throws InputError if it is missing or no
/// document.
[[nodiscard]] std::vector<std::filesystem::path> documents_at(const std::filesystem::path& path);

/// Returns a style sheet as UTF-8, or the bytes of an SVG file or a page. Throws InputError if it cannot
/// be opened, and DocumentError for what it holds.
[[nodiscard]] std::string read_document(const std::filesystem::path& path);

/// Returns the line and the cause of an error in reading a document. One that has no line gets the first.
[[nodiscard]] Omission fault_of(const std::exception& error);

}  // namespace plumbline
