#include "cases/documents/collection.hpp"

#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "cases/io/records.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

std::string id_by_content(Json query) {
  query.erase("id");
  query.erase("source");
  return fmt::format("{}-{:016x}", query["op"].text(), stable_hash(query.str()));
}

}  // namespace

void Collection::begin_file(std::string name) {
  file_ = std::move(name);
  ++files;
}

std::vector<std::string> Collection::end_file() {
  std::vector<std::string> notes;
  const auto key = [](const Omission& each) { return std::tie(each.line, each.cause); };
  std::ranges::sort(omissions_, {}, key);
  const auto is_repeat = [&](const Omission& a, const Omission& b) { return key(a) == key(b); };
  omissions_.erase(std::unique(omissions_.begin(), omissions_.end(), is_repeat), omissions_.end());
  for (const Omission& each : omissions_) {
    notes.push_back(fmt::format("{}:{}: {}: {}", file_, each.line,
                                each.has_stand_in ? "stood in for" : "left out", each.cause));
    ++(each.has_stand_in ? stand_ins : left_out);
  }
  omissions_.clear();
  return notes;
}

bool Collection::add(const Query& query, long line, Repeat repeat) {
  Json json = to_json(query, {});
  const std::string id = id_by_content(json);
  if (repeat == Repeat::merged && ids_.contains(id)) {
    ++repeats;
    return true;
  }
  try {
    static_cast<void>(needs_of(read_query(json), {}));
  } catch (const QueryError& error) {
    const std::string& value =
        query.op == Op::interpolate ? query.animation.to.value.value_or("") : query.value;
    note({line, query.scene || value.empty()
                    ? fmt::format("this {}, since {}", name_of(query.op), error.what())
                    : fmt::format("{}: {:.60}, since {}", name_of(query.property), value, error.what())});
    return false;
  }
  const int count = ++ids_[id];
  json.set("id", count == 1 ? id : fmt::format("{}-{}", id, count));
  json.set("source", fmt::format("{}:{}", file_, line));
  json.write(lines);
  lines += '\n';
  ++cases;
  return true;
}

bool holds_imported_cases(const std::filesystem::path& path) {
  try {
    for (RecordReader reader(path); const auto json = reader.next_json();) {
      if (!(*json)["id"].text().starts_with(id_by_content(*json))) return false;
    }
  } catch (const InputError&) {
    return false;
  }
  return true;
}

}  // namespace plumbline
