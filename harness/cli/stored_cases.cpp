#include "harness/cli/stored_cases.hpp"

#include <fmt/format.h>

#include <iostream>

#include "cases/case_file.hpp"
#include "cases/documents/document_files.hpp"
#include "cases/io/files.hpp"
#include "cases/results/result_file.hpp"
#include "harness/documents/import.hpp"
#include "harness/run/progress.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline::cli {
namespace {

std::vector<Json> failed_queries(const std::filesystem::path& directory) {
  std::vector<Json> queries;
  const bool is_same_suite = Summary::of(directory).suite_version == suite_version;
  for_each_result(directory, [&](const Result& result) {
    if (!is_bad(result.verdict)) return;
    if (!result.query.is_null()) return queries.push_back(result.query);
    // The first release kept no query for a case that only --strict failed.
    const std::optional<CaseName> name = CaseName::of(result.id);
    if (!name || !is_same_suite)
      throw InputError(fmt::format("{}: the failure '{}' was stored without its query; run its --cases again",
                                   directory.string(), printable(result.id)));
    queries.push_back(CaseSource{*name}.build().json);
  });
  if (!Summary::of(directory).is_complete)
    warn(directory.string() + ": the run is incomplete, so it may lack failures");
  return queries;
}

/// Cases are checked before they are run, so a pipe has to be kept.
std::filesystem::path rereadable(const std::filesystem::path& file) {
  if (file != "-" && (!exists(file) || is_regular_file(file))) return file;
  std::filesystem::path copy = scratch_path("standard-input");
  // Node gives a child a socket for its input, which cannot be opened again as /dev/stdin.
  write_file(copy, file == "-" ? std::string(std::istreambuf_iterator<char>(std::cin), {}) : read_file(file));
  return copy;
}

std::filesystem::path imported(Selection& selection, const EngineOptions& browser) {
  const std::filesystem::path& path = selection.file;
  const Collection collection = import_documents({&path, 1}, browser);
  fmt::print(stderr, "{}\n", in_words(collection));
  if (collection.cases == 0) throw InputError(path.string() + ": nothing in it has become a case");
  if (collection.left_out > 0) selection.omissions = in_words(collection);
  selection.unread = collection.unread;
  std::filesystem::path lines = scratch_path("imported");
  write_file(lines, collection.lines);
  return lines;
}

}  // namespace

Standard load_stored_cases(Selection& selection, const std::filesystem::path& failed_in,
                           const EngineOptions& browser) {
  Standard source;
  if (!selection.file.empty()) {
    const bool holds_documents = is_directory(selection.file) || document_kind_of(selection.file);
    selection.file = holds_documents ? imported(selection, browser) : rereadable(selection.file);
    // An expected-value file's header has the members of a standard that concern the oracle.
    source = Members::read<StoredStandard>(CaseFile::header_of(selection.file)).standard();
  }
  if (!failed_in.empty()) {
    if (!selection.file.empty())
      throw InputError("--failed-in and --cases each name the cases; give one of them");
    source = Summary::of(failed_in).standard();
    selection.listed = failed_queries(failed_in);
  }
  return source;
}

}  // namespace plumbline::cli
