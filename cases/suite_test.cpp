#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <filesystem>
#include <regex>

#include "cases/io/files.hpp"
#include "cases/io/records.hpp"
#include "cases/selection.hpp"
#include "cases/testing.hpp"
#include "oracle/deviations/deviations.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

TEST(Suite, GivesNoBoxAVariableThatWasMeantForAnotherProperty) {
  // Here a box and its ancestor both go through one variable, and the box's own is the one that changes.
  const CaseName name = CaseName::of("mixed.change-1-14454").value_or(CaseName{});
  const Json query = name.query();
  ASSERT_NE(query.str().find(R"j("position":"var(--v)")j"), std::string::npos);
  EXPECT_NO_THROW(static_cast<void>(expectation(Case::of(query, name.rule).query, {})));
}

TEST(Suite, HasCasesForEveryRule) {
  for (const char* suite : {"smoke", "standard"}) {
    std::set<const Rule*> aimed_at;
    CaseStream stream({suite}, {});
    while (const auto source = stream.next()) aimed_at.insert(source->name.rule);
    for (const Rule& rule : rules()) EXPECT_TRUE(aimed_at.contains(&rule)) << rule.id << " in " << suite;
  }
}

TEST(Suite, NamesOnlyRulesOfTheCatalogue) {
  for (const Rule& rule : rules()) EXPECT_NE(rule.url.find('#'), std::string::npos) << rule.id;
  for (const Deviation& deviation : deviations())
    EXPECT_NE(rule_named(deviation.rule), nullptr) << deviation.name;
  for (const CaseSource& source : CaseStream({"smoke"}, {}).take(2000)) {
    const Query query = source.build().query;
    for (const std::string_view id : expectation(query, {}).reachable_rules) {
      ASSERT_NE(rule_named(id), nullptr) << id;
    }
  }
}

// A diagnosis tries every deviation on a failure, so the rules meet values that only a deviation lets
// through.
TEST(Suite, ComputesWhateverADeviationAccepts) {
  long accepted_wrongly = 0;
  for (const CaseSource& source : CaseStream({.rule_globs = {"parse.*"}}, {}).take(2000)) {
    Query query = source.build().query;
    query.op = Op::compute;
    const auto is_valid = [&](const Settings& settings) {
      return answers(query, settings, {}).front().find("matrix") != nullptr;
    };
    if (is_valid({})) continue;
    for (const Deviation& deviation : deviations())
      accepted_wrongly += is_valid({.deviations = {&deviation}}) ? 1 : 0;
  }
  EXPECT_GT(accepted_wrongly, 10);
}

// A rule that has been released keeps its line in pins.txt for ever. A new rule adds the line that this asks
// for.
TEST(Suite, KeepsTheMeaningOfEachRulesIds) {
  const std::string pins = "\n" + read_file(SOURCE_DIR "/cases/rules/pins.txt");
  for (const Rule& rule : rules()) {
    std::uint64_t hash = stable_hash({});
    for (std::uint64_t index = 0; index < 150; ++index)
      hash = stable_hash(CaseName{&rule, 1 + index % 2, index}.query().str(), hash);
    const std::string line = fmt::format("\n{} {:016x}\n", rule.id, hash);
    EXPECT_TRUE(pins.find(line) != std::string::npos) << "pins.txt lacks" << line;
  }
  EXPECT_EQ(std::ranges::count(pins, '\n'), rules().size() + 1) << "a pinned rule is gone";
}

TEST(Suite, MakesACaseAgainFromItsIdAlone) {
  const CaseSource later = CaseStream({.seed = 7}, {}).take(900).back();
  const auto alone = CaseStream({.id_globs = {later.name.id()}}, {}).take(2);
  ASSERT_EQ(alone.size(), 1U);
  EXPECT_EQ(alone[0].build().json.str(), later.build().json.str());
}

TEST(Suite, KeepsAll3dOutOfThe2dSubset) {
  const std::regex three_dimensions(R"((3d|rotate[XY]|[a-z]Z|perspective)\(|preserve-3d)");
  for (const CaseSource& source :
       CaseStream({.ops = {"compute", "interpolate"}, .only_2d = true, .count = 400}, {}).take(400)) {
    EXPECT_FALSE(std::regex_search(source.name.query().str(), three_dimensions)) << source.name.id();
  }
}

TEST(Tiers, GiveTheSameDigits) {
  const TierCounts before = tier_counts();
  for (const CaseSource& source : CaseStream({.seed = 3, .count = 3000}, {}).take(3000)) {
    const Query query = source.build().query;
    if (query.scene) continue;
    const std::vector<Answer> fast = answers(query, {}, {});
    const std::vector<Answer> precise = answers(query, {}, {.skip_fast_tier = true});
    ASSERT_EQ(fast.size(), precise.size()) << source.name.id();
    for (std::size_t index = 0; index < fast.size(); ++index)
      EXPECT_EQ(to_json(fast[index]).str(), to_json(precise[index]).str()) << source.name.id();
  }
  EXPECT_GT(tier_counts().fast - before.fast, 2500);
}

// With every point pinned there is one reading, which has no other's work to share.
TEST(Readings, GiveTogetherWhatEachGivesAlone) {
  const auto is_same = [](const Answer& a, const Answer& b) {
    const auto same = [](const Numbers& x, const Numbers& y) {
      return x.values == y.values && x.tolerances == y.tolerances;
    };
    return a.text == b.text && std::ranges::equal(a.numbers, b.numbers, same);
  };
  int compared = 0;
  for (const CaseSource& source :
       CaseStream({.ops = {"interpolate"}, .seed = 5, .count = 600}, {}).take(600)) {
    const Query query = source.build().query;
    for (const Answer& shared : expectation(query, {}).accept) {
      if (shared.readings == Readings{}) continue;
      Settings alone{.readings = shared.readings};
      alone.pinned.fill(true);
      const std::vector<Answer> own = expectation(query, alone).accept;
      EXPECT_TRUE(std::ranges::any_of(own, [&](const Answer& each) { return is_same(each, shared); }))
          << source.name.id() << " under " << shared.reading;
      ++compared;
    }
  }
  EXPECT_GT(compared, 300);
}

bool is_near_text(const std::string& a, const std::string& b, double absolute, double relative) {
  const std::regex number(R"(-?\b[0-9.]+(e[-+]?[0-9]+)?)");
  if (std::regex_replace(a, number, "#") != std::regex_replace(b, number, "#")) return false;
  return std::equal(std::sregex_iterator(a.begin(), a.end(), number), {},
                    std::sregex_iterator(b.begin(), b.end(), number),
                    [&](const std::smatch& x, const std::smatch& y) {
                      return std::abs(std::stod(x.str()) - std::stod(y.str())) <=
                             absolute + relative * std::abs(std::stod(y.str()));
                    });
}

bool agrees(const Json& vector, const Json& answer, const std::string& expected) {
  Json query = vector["query"];
  if (query["op"].text() == "parse")
    return answer["valid"] == vector["expect"]["valid"] && answer["serialized"].text() == expected;
  if (query["op"].text() == "compute") return is_near_text(answer["resolved"].text(), expected, 0, 5e-6);
  query.set("op", "compute");
  query.set("value", expected);
  const char* compared =
      query["property"].text() == "transform" || vector.has("compare") ? "matrix" : "resolved";
  return is_near_text(answer[compared].str(), ask(query)[compared].str(), 0.01, 0);
}

// The vectors are from web-platform-tests (BSD-3-Clause, © web-platform-tests contributors), and are not part
// of this project. Without them there is nothing to compare.
TEST(Vectors, FromWebPlatformTestsAgree) {
  const std::filesystem::path path = SOURCE_DIR "/../shared/vectors/wpt.jsonl";
  if (!exists(path)) GTEST_SKIP() << path << " is not there";
  RecordReader reader(path);
  while (const auto vector = reader.next_json()) {
    // These are readings only because no vector rules them out.
    for (const char* reading : {"matrices", "angles", "shorter-arc"}) {
      Settings settings;
      settings.pin(std::string("rotate-slerp=") + reading);
      const Json answer = ask((*vector)["query"], settings);
      const Json& expect = (*vector)["expect"];
      bool agreed = agrees(*vector, answer,
                           expect["serialized"].text() + expect["resolved"].text() + expect["value"].text());
      for (const Json& other : expect["also"].items())
        agreed = agreed || agrees(*vector, answer, other.text());
      EXPECT_TRUE(agreed) << vector->str() << '\n' << answer.str();
    }
  }
}

}  // namespace
}  // namespace plumbline
