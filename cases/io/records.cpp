#include "cases/io/records.hpp"

#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cctype>
#include <cerrno>
#include <iostream>
#include <system_error>
#include <utility>

#include "cases/io/files.hpp"

namespace plumbline {
namespace {

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

/// Our files start with ASCII, so without a mark a zero byte gives UTF-16 away.
Encoding encoding_of(std::string_view start) {
  if (start.size() >= 2 && (start.starts_with("\xFF\xFE") || start[1] == 0)) return Encoding::utf16_little;
  if (start.size() >= 2 && (start.starts_with("\xFE\xFF") || start[0] == 0)) return Encoding::utf16_big;
  return Encoding::utf8;
}

/// Takes the whole characters from `bytes`.
std::string to_utf8(std::string& bytes, Encoding encoding) {
  if (encoding == Encoding::utf8) return std::exchange(bytes, {});
  const bool big_endian = encoding == Encoding::utf16_big;
  std::u16string units;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    const auto high = static_cast<unsigned char>(bytes[big_endian ? at : at + 1]);
    const auto low = static_cast<unsigned char>(bytes[big_endian ? at + 1 : at]);
    units += static_cast<char16_t>(high * 256 + low);
  }
  if (!units.empty() && units.back() >= 0xD800 && units.back() < 0xDC00) units.pop_back();
  bytes.erase(0, 2 * units.size());
  return boost::locale::conv::utf_to_utf<char>(units);
}

std::string quote_bare_words(std::string_view text) {
  std::string result;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end = in_string ? at : std::min(text.find_first_of("{}[],:\" \t\r\n", at), text.size());
    const std::string_view word = text.substr(at, end - at);
    if (word.empty()) {
      result += text[at];
      if (in_string && text[at] == '\\' && at + 1 < text.size()) {
        result += text[++at];
      } else if (text[at] == '"') {
        in_string = !in_string;
      }
      continue;
    }
    const bool is_special = word.find_first_of("nN") != std::string_view::npos && word != "null";
    result += is_special ? '"' + std::string(word) + '"' : std::string(word);
    at = end - 1;
  }
  return result;
}

}  // namespace

std::string read_text_file(const std::filesystem::path& path) {
  std::string bytes = read_file(path);
  const std::string text = to_utf8(bytes, encoding_of(bytes));
  return text.substr(text.starts_with(utf8_mark) ? utf8_mark.size() : 0);
}

Json Record::parse() const {
  if (!fault.empty()) throw InputError(fault);
  return Json::parse(text);
}

Json Record::parse_leniently() const {
  try {
    return parse();
  } catch (const InputError&) {
    if (!fault.empty()) throw;
    return Json::parse(quote_bare_words(text));
  }
}

void RecordSplitter::emit() {
  complete_.push_back(std::move(current_));
  current_ = {};
  in_record_ = in_string_ = escaped_ = false;
  depth_ = 0;
}

void RecordSplitter::start_or_skip(char character) {
  // Joining two files leaves a byte order mark between records.
  if (std::isspace(static_cast<unsigned char>(character)) != 0 ||
      utf8_mark.find(character) != std::string_view::npos)
    return;
  const bool opens_array = at_start_ && character == '[';
  at_start_ = false;
  if (opens_array || character == ',' || (in_array_ && character == ']')) {
    in_array_ = in_array_ || opens_array;
    return;
  }
  in_record_ = true;
  current_ = {{character}, line_};
  depth_ = character == '{' ? 1 : 0;
  if (depth_ == 0) current_.fault = "not a JSON object";
}

bool RecordSplitter::breaks_record(char character) const {
  if (character == '\n') return in_string_ || depth_ == 0;
  return previous_ == '\n' && std::string_view(" \t\r\"}],").find(character) == std::string_view::npos;
}

std::size_t RecordSplitter::length_until_closed(std::string_view line) {
  const bool has_escapes = line.find('\\') != std::string_view::npos;
  for (std::size_t at = std::exchange(escaped_, false) ? 1 : 0; at < line.size(); ++at) {
    if (in_string_) {
      if (!has_escapes) at = std::min(line.find('"', at), line.size());
      while (at < line.size() && line[at] != '"') at += line[at] == '\\' ? 2 : 1;
      escaped_ = at > line.size();
      in_string_ = at >= line.size();
    } else if (line[at] == '"') {
      in_string_ = true;
    } else if (line[at] == '{') {
      ++depth_;
    } else if (line[at] == '}' && --depth_ == 0) {
      return at + 1;
    }
  }
  return line.size();
}

std::size_t RecordSplitter::continue_record(std::string_view bytes) {
  std::string_view line = bytes.substr(0, std::max<std::size_t>(bytes.find('\n'), 1));
  const bool is_object = depth_ > 0;
  if (is_object) line = line.substr(0, length_until_closed(line));
  const std::size_t room = longest_record - current_.text.size();
  current_.text += line.substr(0, room);
  if (line.size() > room && current_.fault.empty())
    current_.fault = "a record is past the limit of " + std::to_string(longest_record) + " bytes";
  if (is_object && depth_ == 0) emit();
  return line.size();
}

void RecordSplitter::feed(std::string_view bytes) {
  while (!bytes.empty()) {
    if (in_record_ && breaks_record(bytes.front())) emit();
    std::size_t taken = 1;
    if (in_record_) {
      taken = continue_record(bytes);
    } else {
      start_or_skip(bytes.front());
    }
    previous_ = bytes[taken - 1];
    if (previous_ == '\n') ++line_;
    bytes.remove_prefix(taken);
  }
}

void RecordSplitter::finish() {
  if (in_record_) emit();
}

std::optional<Record> RecordSplitter::pop() {
  if (complete_.empty()) return std::nullopt;
  Record record = std::move(complete_.front());
  complete_.pop_front();
  return record;
}

RecordReader::RecordReader(const std::filesystem::path& path)
    : name_(path == "-" ? "standard input" : path.string()), input_(path == "-" ? *std::cin.rdbuf() : file_) {
  if (path == "-") return;
  if (std::error_code ignored; is_directory(path, ignored)) throw InputError(name_ + ": Is a directory");
  if (file_.open(path, std::ios::in | std::ios::binary) == nullptr)
    throw InputError(name_ + ": " + std::generic_category().message(errno));
}

void RecordReader::read_more() {
  // This waits for one byte, and then takes only what is there, since a writer may wait for our answer.
  ended_ = input_.sgetc() == std::filebuf::traits_type::eof();
  std::array<char, 1 << 16> buffer;
  if (!ended_)
    undecoded_.append(buffer.data(), input_.sgetn(buffer.data(), std::clamp<std::streamsize>(
                                                                     input_.in_avail(), 1, buffer.size())));
  if (encoding_ == Encoding::unknown && (undecoded_.size() >= 2 || ended_))
    encoding_ = encoding_of(undecoded_);
  if (encoding_ != Encoding::unknown) splitter_.feed(to_utf8(undecoded_, encoding_));
  if (ended_) splitter_.finish();
}

std::optional<Record> RecordReader::next() {
  while (!splitter_.has_record() && !ended_) read_more();
  return splitter_.pop();
}

std::optional<Json> RecordReader::next_json() {
  const auto record = next();
  if (!record) return std::nullopt;
  try {
    return record->parse();
  } catch (const InputError& error) {
    throw InputError(place(record->line) + ": " + error.what());
  }
}

}  // namespace plumbline
