#pragma once

#include "cases/io/json.hpp"

#include <filesystem>

namespace plumbline {

/// A result directory that this process alone is writing.
class ResultDirectory {
 public:
  enum class Existing { refuse, resume, overwrite };

  /// Throws InputError, before anything is changed, if results are there and may not be touched.
  ResultDirectory(std::filesystem::path path, Existing existing);
  ~ResultDirectory();
  ResultDirectory(const ResultDirectory&) = delete;
  ResultDirectory& operator=(const ResultDirectory&) = delete;

  /// Starts the run that `summary` describes, or takes up the same run where it stopped. Returns the number
  /// of results that it has already. Throws InputError if the directory holds another run.
  long begin(const Json& summary);

  const std::filesystem::path path;

 private:
  Existing existing_;
  int lock_ = -1;
};

/// The first member in which two summaries describe different runs, apart from their shards; empty if none.
[[nodiscard]] std::string difference_between_runs(const Json& a, const Json& b);

void write_summary(const std::filesystem::path& directory, const Json& summary);

}  // namespace plumbline
