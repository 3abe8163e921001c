#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "harness/cli/commands.hpp"
#include "harness/documents/import.hpp"

namespace plumbline::cli {

int import_cases(const Arguments& arguments) {
  const std::filesystem::path& path = arguments.plan.output;
  if (!is_replaceable(path) && !holds_imported_cases(path)) require_replaceable(path);
  const Collection collection = import_documents(arguments.paths, arguments.plan.engine);
  write_file(path, collection.lines);
  fmt::print(path == "-" ? stderr : stdout, "{}\n", in_words(collection));
  return nothing_failed;
}

}  // namespace plumbline::cli
