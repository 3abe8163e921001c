#pragma once

#include "cases/documents/collection.hpp"
#include "harness/engines/engine.hpp"

namespace plumbline {

/// Turns documents, and folders of them, into cases, and lists on standard error what it leaves out.
/// `browser` is for HTML pages. Throws InputError if a path is no document, or if some could not be read and
/// the rest gave no case.
[[nodiscard]] Collection import_documents(std::span<const std::filesystem::path> paths,
                                          const EngineOptions& browser);

/// Returns its counts as a sentence.
[[nodiscard]] std::string in_words(const Collection& collection);

}  // namespace plumbline
