#include "cases/selection.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <queue>
#include <utility>

#include "cases/case_file.hpp"
#include "cases/io/files.hpp"
#include "cases/io/members.hpp"
#include "cases/io/queries.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

/// A rule none of whose first cases passes the filters is taken to have none that does.
constexpr int cases_sampled = 60;

long suite_size(const std::string& suite) {
  if (suite == "smoke") return 2'000;
  if (suite == "standard") return 50'000;
  if (suite == "deep") return 1'000'000;
  throw InputError("the suite must be smoke, standard or deep, not '" + suite + "'");
}

/// Every rule once, and from then on each as often as its weight says, evenly spread.
class Schedule {
 public:
  Schedule(const std::vector<const Rule*>& rules, std::uint64_t seed) {
    for (const Rule* rule : rules) due_.push({rule, seed, 0});
  }

  CaseName next() {
    const CaseName name = due_.top();
    due_.pop();
    due_.push({name.rule, name.seed, name.index + 1});
    return name;
  }

 private:
  struct IsLater {
    bool operator()(const CaseName& a, const CaseName& b) const {
      return std::pair(a.index * b.rule->weight, a.rule) > std::pair(b.index * a.rule->weight, b.rule);
    }
  };
  std::priority_queue<CaseName, std::vector<CaseName>, IsLater> due_;
};

std::string content_hash(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::uint64_t hash = stable_hash({});
  for (std::string line; std::getline(file, line);) hash = stable_hash(line, hash);
  return fmt::format("{:016x}", hash);
}

/// The rules and their weights decide which cases a suite holds, and a later release may have more.
std::string schedule_hash() {
  std::uint64_t hash = stable_hash({});
  for (const Rule& rule : rules()) hash = stable_hash(fmt::format("{} {}", rule.id, rule.weight), hash);
  return fmt::format("{:016x}", hash);
}

std::function<std::optional<CaseSource>()> each_of(std::vector<CaseSource> sources) {
  return [sources = std::move(sources), at = std::size_t{0}]() mutable {
    return at < sources.size() ? std::optional(sources[at++]) : std::nullopt;
  };
}

std::map<std::string, CaseName> ids_in_full(const Selection& selection) {
  std::map<std::string, CaseName> names;
  for (const std::string& id : selection.id_globs) {
    if (const auto name = CaseName::of(id)) names.emplace(id, *name);
  }
  return names;
}

/// The cases that can be made without going through a suite: listed ones, or ids written out in full.
std::optional<std::vector<CaseSource>> named_cases(const Selection& selection) {
  std::vector<CaseSource> sources;
  if (selection.listed) {
    for (const Json& query : *selection.listed)
      sources.push_back({CaseName::of(id_of(query)).value_or(CaseName{}), query});
    return sources;
  }
  const std::map<std::string, CaseName> names = ids_in_full(selection);
  const auto is_in_full = [&](const std::string& id) { return names.contains(id); };
  if (names.empty() || !std::ranges::all_of(selection.id_globs, is_in_full)) return std::nullopt;
  for (const auto& [id, name] : names) sources.push_back({name});
  return sources;
}

}  // namespace

bool matches_any(const std::vector<std::string>& globs, std::string_view text) {
  if (globs.empty()) return true;
  const std::string subject(text);
  return std::any_of(globs.begin(), globs.end(), [&](const std::string& glob) {
    return glob == subject || fnmatch(glob.c_str(), subject.c_str(), 0) == 0;
  });
}

std::string_view first_match(const std::vector<std::string>& globs, std::span<const std::string_view> rules) {
  const auto found = std::ranges::find_if(
      rules, [&](std::string_view id) { return !globs.empty() && matches_any(globs, id); });
  return found != rules.end() ? *found : std::string_view();
}

void list_members(Members& json, StoredSelection& selection) {
  json.if_set("cases", selection.cases);
  json.if_set("suite", selection.suite);
  json.if_set("seed", selection.seed);
  json.if_set("schedule", selection.schedule);
  json.if_set("count", selection.count);
  json.if_set("rule", selection.rule_globs);
  json.if_set("op", selection.ops);
  json.if_set("id", selection.id_globs);
  json.flag("subset", selection.only_2d, true, "2d");
  json.if_set("without", selection.without);
  json.if_set("hunt", selection.is_hunt);
}

StoredSelection Selection::stored() const {
  StoredSelection kept{.count = count,
                       .rule_globs = rule_globs,
                       .ops = ops,
                       .id_globs = id_globs,
                       .only_2d = only_2d,
                       .without = without};
  if (!file.empty() || listed) {
    kept.cases = !file.empty() ? content_hash(file)
                               : fmt::format("{:016x}", stable_hash(Json::array_of(*listed).str()));
  } else {
    std::tie(kept.suite, kept.seed, kept.schedule) = std::tuple(suite, seed, schedule_hash());
  }
  return kept;
}

Case CaseSource::build() const { return Case::of(query.is_null() ? name.query() : query, name.rule); }

CaseStream::CaseStream(const Selection& selection, const Settings& settings)
    : selection_(selection), settings_(settings) {
  if (!selection.file.empty()) {
    size_ = CaseFile::check(selection.file, settings);
    unfiltered_ = [file = std::make_shared<CaseFile>(selection.file)] { return file->next(); };
  } else if (auto sources = named_cases(selection)) {
    size_ = static_cast<long>(sources->size());
    unfiltered_ = each_of(std::move(*sources));
  } else {
    std::vector<const Rule*> eligible;
    for (const Rule& rule : rules()) {
      if (!rule.is_in(settings.profile)) continue;
      // With --count the suite is as long as it takes, so rules that cannot contribute must stay out of it.
      bool contributes = !selection.count || !selection.id_globs.empty();
      for (std::uint64_t index = 0; index < cases_sampled && !contributes; ++index) {
        contributes = matches({{&rule, selection.seed, index}});
      }
      if (contributes) eligible.push_back(&rule);
    }
    const long length =
        selection.count && selection.id_globs.empty() ? LONG_MAX : suite_size(selection.suite);
    size_ = eligible.empty() ? 0 : length;
    std::map<std::string, CaseName> in_full = ids_in_full(selection);
    const long scheduled = std::exchange(size_, size_ + static_cast<long>(in_full.size()));
    unfiltered_ = [schedule = Schedule(eligible, selection.seed), left = scheduled,
                   in_full]() mutable -> std::optional<CaseSource> {
      // An id written in full that the suite did not come to follows it.
      if (left == 0 && in_full.empty()) return std::nullopt;
      if (left == 0) return CaseSource{in_full.extract(in_full.begin()).mapped()};
      --left;
      const CaseName name = schedule.next();
      if (!in_full.empty()) in_full.erase(name.id());
      return CaseSource{name};
    };
  }
  size_ = (std::min(size_, selection.count.value_or(size_)) + selection.shards - selection.shard) /
          selection.shards;
}

CaseStream::~CaseStream() = default;

bool CaseStream::matches(const CaseSource& source) const {
  const bool generated = source.query.is_null();
  const Rule* rule = source.name.rule;
  if (rule != nullptr && !matches_any(selection_.rule_globs, rule->id)) return false;
  if (!selection_.id_globs.empty() && !matches_any(selection_.id_globs, source.id())) {
    return false;
  }
  // The matrix of the 2012 draft lacks most of the methods that a free-form case may call.
  const bool may_lack_method =
      settings_.profile == Profile::draft_2012 && generated && rule->id == "mixed.value";
  if (may_lack_method && !source.build().query.calls.empty()) return false;
  const bool aim_unknown = rule == nullptr && !selection_.rule_globs.empty();
  if (rule != nullptr && !first_match(selection_.without, {&rule->id, 1}).empty()) return false;
  if (selection_.ops.empty() && !selection_.only_2d && !aim_unknown && selection_.without.empty())
    return true;

  const Json json = generated ? source.name.query() : source.query;
  if (!matches_any(selection_.ops, op_of(json))) return false;
  if (!selection_.only_2d && !aim_unknown && selection_.without.empty()) return true;
  const Needs needs = needs_of(read_query(json), settings_);
  const bool tests_rejection = settings_.only_2d && rule != nullptr && rule->id == "parse.subset-2d";
  return (!aim_unknown || !first_match(selection_.rule_globs, needs.rules).empty()) &&
         first_match(selection_.without, needs.rules).empty() &&
         (!selection_.only_2d || tests_rejection || !needs.uses_3d);
}

std::optional<CaseSource> CaseStream::next() {
  while (selected_ < selection_.count.value_or(LONG_MAX)) {
    auto source = unfiltered_();
    if (!source) break;
    if (matches(*source) && selected_++ % selection_.shards == selection_.shard - 1) return source;
  }
  return std::nullopt;
}

std::vector<CaseSource> CaseStream::take(std::size_t count) {
  std::vector<CaseSource> sources;
  while (sources.size() < count) {
    auto source = next();
    if (!source) break;
    sources.push_back(std::move(*source));
  }
  return sources;
}

}  // namespace plumbline
