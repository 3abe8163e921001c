#include "cases/case_file.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "cases/io/review.hpp"
#include "oracle/limits.hpp"

namespace plumbline {

std::optional<CaseSource> CaseFile::next() {
  while (const auto record = reader_.next()) {
    place_in_line_ = record->line == line_ ? place_in_line_ + 1 : 1;
    line_ = record->line;
    try {
      Json json = record->parse();
      if (json["plumbline"].to_long() > expected_format) {
        throw InputError(fmt::format("format {} is newer than this release reads", json["plumbline"].text()));
      }
      if (is_header(json)) continue;
      CaseSource source{{rule_named(json["rules"].at(0).text())}, query_in(json)};
      if (!source.query.has("id")) source.query.set("id", json.has("id") ? json["id"] : Json(id_by_place()));
      if (source.query["id"].text().empty())
        throw InputError("\"id\" must be a string or a number, and not empty");
      if (source.name.rule == nullptr)
        source.name = CaseName::of(source.query["id"].text()).value_or(CaseName{});
      return source;
    } catch (const std::runtime_error& error) {
      throw InputError(place() + ": " + error.what());
    }
  }
  return std::nullopt;
}

std::string CaseFile::id_by_place() const {
  return place_in_line_ == 1 ? fmt::format("line-{}", line_)
                             : fmt::format("line-{}-{}", line_, place_in_line_);
}

Json CaseFile::header_of(const std::filesystem::path& path) {
  const Json first = RecordReader(path).next_json().value_or(Json());
  return is_header(first) ? first : Json();
}

long CaseFile::check(const std::filesystem::path& path, const Settings& settings) {
  // Hashes stand for the ids, to keep a million of them small.
  std::unordered_map<std::uint64_t, long> lines;
  CaseFile file(path);
  while (const auto source = file.next()) {
    const std::string& id = source->query["id"].text();
    const auto [earlier, is_new] = lines.emplace(stable_hash(id), file.line_);
    if (!is_new)
      throw InputError(
          fmt::format("{}: the id '{}' is a duplicate of line {}", file.place(), id, earlier->second));
    try {
      static_cast<void>(needs_of(read_query(source->query), settings));
    } catch (const QueryError& error) {
      throw InputError(file.place() + ": " + error.what());
    }
  }
  if (lines.empty()) throw InputError(path.string() + ": there is no query in it");
  return static_cast<long>(lines.size());
}

}  // namespace plumbline
