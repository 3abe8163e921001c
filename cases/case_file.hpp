#pragma once

#include "cases/io/records.hpp"
#include "cases/selection.hpp"

namespace plumbline {

/// The version of the expected-value file's format.
inline constexpr int expected_format = 1;

/// Reads query lines, or the queries of an expected-value file. Throws InputError with the line and the
/// cause.
class CaseFile {
 public:
  explicit CaseFile(const std::filesystem::path& path) : reader_(path) {}

  [[nodiscard]] std::optional<CaseSource> next();
  /// Of the case that next() gave last.
  [[nodiscard]] std::string place() const { return reader_.place(line_); }

  /// The header of an expected-value file; null for any other.
  [[nodiscard]] static Json header_of(const std::filesystem::path& path);
  /// Checks that the oracle can answer every case and that no id repeats. Returns their number.
  static long check(const std::filesystem::path& path, const Settings& settings);

 private:
  [[nodiscard]] std::string id_by_place() const;

  RecordReader reader_;
  long line_ = 0;
  /// An array may have many cases on one line.
  long place_in_line_ = 0;
};

}  // namespace plumbline
