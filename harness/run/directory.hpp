#pragma once

#include <optional>

#include "cases/io/files.hpp"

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
  Kept begin(const Json& summary);

  const std::filesystem::path path;

 private:
  Existing existing_;
  std::optional<FolderLock> lock_;
};

/// A summary without what is worked out from its results.
[[nodiscard]] Json as_just_begun(Json summary);

/// The first member in which two summaries describe different runs, apart from their shards; empty if none.
[[nodiscard]] std::string difference_between_runs(const Json& a, const Json& b);

/// Removes what shrinking wrote into the folders that match the glob, such as "shrunk/*".
void remove_shrunk(const std::filesystem::path& directory, const std::string& folders);

void write_summary(const std::filesystem::path& directory, const Json& summary);

}  // namespace plumbline
