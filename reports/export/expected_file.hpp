#pragma once

#include <fmt/format.h>

#include <filesystem>
#include <memory>

#include "cases/selection.hpp"

namespace plumbline {

/// What one case adds to an expected-value file.
struct Exported {
  std::string text;
  /// Paths from the file's folder, and contents.
  std::vector<std::pair<std::string, std::string>> files;
};

/// One format of expected-value file. `write` may be called from several threads.
class ExpectedFormat {
 public:
  struct Options {
    Settings settings;
    Selection selection;
    int digits = 17;
    /// The name of the folder for reference images, beside the file; empty for none.
    std::string image_folder;
  };

  explicit ExpectedFormat(Options options) : options_(std::move(options)) {}
  virtual ~ExpectedFormat() = default;
  ExpectedFormat(const ExpectedFormat&) = delete;
  ExpectedFormat& operator=(const ExpectedFormat&) = delete;

  [[nodiscard]] virtual std::string opening() const { return {}; }
  [[nodiscard]] virtual Exported write(const Case& subject) const = 0;
  [[nodiscard]] virtual std::string closing() const { return {}; }

 protected:
  [[nodiscard]] const Options& options() const { return options_; }
  /// This is the first line of a file of source code, by which it is known as ours.
  [[nodiscard]] std::string provenance() const {
    return fmt::format("Written by Plumbline: suite version {}, profile {}, seed {}.", suite_version,
                       name_of(options_.settings.profile), options_.selection.seed);
  }

 private:
  Options options_;
};

[[nodiscard]] std::unique_ptr<ExpectedFormat> make_queries_format(ExpectedFormat::Options options);
[[nodiscard]] std::unique_ptr<ExpectedFormat> make_lines_format(ExpectedFormat::Options options);
[[nodiscard]] std::unique_ptr<ExpectedFormat> make_csv_format(ExpectedFormat::Options options);
[[nodiscard]] std::unique_ptr<ExpectedFormat> make_gtest_format(ExpectedFormat::Options options);
/// `runner` is node-test, vitest, jest or pytest.
[[nodiscard]] std::unique_ptr<ExpectedFormat> make_script_format(ExpectedFormat::Options options,
                                                                 std::string runner);

}  // namespace plumbline
