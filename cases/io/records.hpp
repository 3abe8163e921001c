#pragma once

#include <deque>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>

#include "cases/io/json.hpp"

namespace plumbline {

enum class Encoding { unknown, utf8, utf16_little, utf16_big };

/// The text of one JSON object, or of something that stood in the place of one.
struct Record {
  std::string text;
  long line = 0;
  /// Set when it is already known that the text cannot be read.
  std::string fault;

  /// Throws InputError with the cause.
  [[nodiscard]] Json parse() const;
  /// Also takes the bare NaN and Infinity that programs print, as strings.
  [[nodiscard]] Json parse_leniently() const;
};

/// Cuts UTF-8 text into records: JSON Lines, pretty-printed objects, or one array of objects. A damaged
/// record ends at the next line that cannot be its continuation, so it takes no other with it.
class RecordSplitter {
 public:
  static constexpr std::size_t longest_record = 64 << 20;

  void feed(std::string_view bytes);
  void finish();
  [[nodiscard]] std::optional<Record> pop();
  [[nodiscard]] bool has_record() const { return !complete_.empty(); }

 private:
  void start_or_skip(char character);
  [[nodiscard]] bool breaks_record(char character) const;
  /// Takes a line break, or else bytes up to the end of the line or of the record. Returns how many.
  std::size_t continue_record(std::string_view bytes);
  std::size_t length_until_closed(std::string_view line);
  void emit();

  std::deque<Record> complete_;
  Record current_;
  bool in_record_ = false;
  bool in_array_ = false;
  bool at_start_ = true;
  bool in_string_ = false;
  bool escaped_ = false;
  int depth_ = 0;
  char previous_ = '\n';
  long line_ = 1;
};

/// A whole file in UTF-8 or UTF-16, as UTF-8 with no byte order mark. Throws InputError.
[[nodiscard]] std::string read_text_file(const std::filesystem::path& path);

/// The records of a file in UTF-8 or UTF-16, with or without a byte order mark. "-" is standard input.
class RecordReader {
 public:
  /// Throws InputError if the file cannot be opened.
  explicit RecordReader(const std::filesystem::path& path);

  [[nodiscard]] std::optional<Record> next();
  /// Whether next() can return without waiting for whoever writes the input.
  [[nodiscard]] bool is_ready() const { return splitter_.has_record() || ended_ || input_.in_avail() != 0; }
  /// "FILE:LINE"
  [[nodiscard]] std::string place(long line) const { return name_ + ":" + std::to_string(line); }
  /// The next record as JSON. Throws InputError with its place.
  [[nodiscard]] std::optional<Json> next_json();

 private:
  void read_more();

  std::string name_;
  std::filebuf file_;
  std::streambuf& input_;
  bool ended_ = false;
  Encoding encoding_ = Encoding::unknown;
  std::string undecoded_;
  RecordSplitter splitter_;
};

}  // namespace plumbline
