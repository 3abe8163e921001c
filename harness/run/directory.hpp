#pragma once

#include <optional>

#include "cases/io/files.hpp"
#include "cases/results/summary.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {

/// A result directory that this process alone is writing.
class ResultDirectory {
 public:
  enum class Existing { refuse, resume, overwrite };

  /// Throws InputError, before anything is changed, if results are there and may not be touched.
  ResultDirectory(std::filesystem::path path, Existing existing);

  /// The results that a run has already.
  struct Kept {
    long count = 0;
    std::string last_id;
  };

  /// Starts the run that `summary` describes, or takes up the same run where it stopped. Throws InputError if
  /// the directory holds another run.
  Kept begin(const Summary& summary);

  const std::filesystem::path path;

 private:
  Existing existing_;
  std::optional<FolderLock> lock_;
};

/// Returns globs for the paths that the files of a site can have, in this release or an earlier one.
[[nodiscard]] std::vector<std::string> site_files();

/// Removes what shrinking wrote into the folders that match the glob, such as "shrunk/*".
void remove_shrunk(const std::filesystem::path& directory, const std::string& folders);

}  // namespace plumbline
