#pragma once

#include <fmt/format.h>
#include <boost/core/noncopyable.hpp>

#include <filesystem>
#include <functional>

#include "cases/selection.hpp"

namespace plumbline {

/// What one case adds to an expected-value file.
struct Exported {
  std::string text;
  /// Paths from the file's folder, and contents.
  std::vector<std::pair<std::string, std::string>> files;
};

struct ExportOptions {
  Settings settings;
  Selection selection;
  int digits = 17;
  /// The name of the folder for reference images, beside the file; empty for none.
  std::string image_folder;

  /// This is the first line of a file of source code, by which it is known as ours.
  [[nodiscard]] std::string provenance() const {
    return fmt::format("Written by Plumbline: suite version {}, profile {}, seed {}.", suite_version,
                       name_of(settings.profile), selection.seed);
  }
};

/// This is one format of expected-value file. Several threads may call `write`.
struct ExpectedFormat {
  std::string opening;
  std::function<Exported(const Case&)> write;
  std::function<std::string()> closing = [] { return ""; };
};

/// The options must outlive each of these.
[[nodiscard]] ExpectedFormat queries_format(const ExportOptions& options);
[[nodiscard]] ExpectedFormat lines_format(const ExportOptions& options);
[[nodiscard]] ExpectedFormat csv_format(const ExportOptions& options);
[[nodiscard]] ExpectedFormat gtest_format(const ExportOptions& options);
/// `runner` is node-test, vitest, jest or pytest.
[[nodiscard]] ExpectedFormat script_format(const ExportOptions& options, const std::string& runner);

}  // namespace plumbline
