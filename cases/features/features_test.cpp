#include "cases/features/features.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <regex>

#include "cases/features/coverage.hpp"
#include "cases/selection.hpp"
#include "cases/testing.hpp"

namespace plumbline {
namespace {

using Kind = Feature::Kind;

std::set<std::string> names_in(const Query& query) {
  std::set<std::string> names;
  for (const Feature& feature : features_of(query)) names.insert(feature.str());
  return names;
}

std::vector<Case> cases_of(const Selection& selection) {
  std::vector<Case> cases;
  CaseStream stream(selection, {});
  while (const auto source = stream.next()) cases.push_back(source->build());
  return cases;
}

TEST(Features, AreFoundWhateverTheSpelling) {
  const std::set<std::string> names = names_in(read_query(Json::parse(
      R"j({"op":"interpolate","via":"transition","from":"SKEWx( -0.25TURN )","to":"translate(calc(1em))","progress":0.5})j")));
  for (const char* name : {"function:skewX", "function:translate", "route:transition", "unit:turn", "unit:em",
                           "number:negative", "property:transform"})
    EXPECT_TRUE(names.contains(name)) << name;
  EXPECT_FALSE(names.contains("function:skew"));
}

TEST(Features, SayWhereABoxStands) {
  const auto under = [](const std::string& style) {
    return names_in(
        read_query(Json::parse(R"({"op":"scene","size":[9,9],"root":{"rect":[0,0,9,9],"style":{)" + style +
                               R"j(},"children":[{"rect":[0,0,5,5],"style":{"rotate":"x 9deg"}}]}})j")));
  };
  EXPECT_TRUE(under(R"("transform-style":"preserve-3d")").contains("place:in-context"));
  EXPECT_FALSE(under(R"("transform-style":"flat")").contains("place:in-context"));
  EXPECT_TRUE(under(R"("overflow":"hidden")").contains("place:under-clip"));
}

TEST(Features, AreGoneFromAQueryThatDoesWithoutThem) {
  int removed = 0;
  for (const Case& each : cases_of({.rule_globs = {"mixed.*"}, .seed = 11, .count = 300})) {
    for (const Feature& feature : features_of(each.query)) {
      if (feature.kind != Kind::function && feature.kind != Kind::property) continue;
      const auto plainer = without(each.query, feature);
      if (!plainer) continue;
      ++removed;
      EXPECT_FALSE(features_of(*plainer).contains(feature)) << feature.str() << " in " << each.id;
    }
  }
  EXPECT_GT(removed, 600);
}

TEST(Features, NeverRoundAPerspectiveDownToNothing) {
  const Query query =
      read_query(Json::parse(R"j({"op":"compute","value":"perspective(437px) translateZ(437px)"})j"));
  std::set<std::string> values;
  for (std::size_t position = 0; position < occurrences_in(query).size(); ++position)
    values.insert(without_occurrences(query, {position}).value);
  EXPECT_TRUE(values.contains("perspective(437px) translateZ(20px)"));
  EXPECT_TRUE(values.contains("perspective(400px) translateZ(437px)"));
  EXPECT_FALSE(values.contains("perspective(0px) translateZ(437px)"));
}

TEST(Queries, MeanTheSameOnceWrittenAndRead) {
  for (const Case& each : cases_of({.suite = "smoke"})) {
    const Json written = to_json(each.query, each.id);
    ASSERT_EQ(to_json(read_query(written), each.id).str(), written.str()) << each.id;
    ASSERT_EQ(ask(written, {}, 6).str(), ask(each.json, {}, 6).str()) << each.id;
  }
}

TEST(Suite, HasEveryPairOfFeaturesSeveralTimes) {
  Coverage coverage;
  for (const Case& each : cases_of({})) coverage.add(each.query);
  EXPECT_GT(coverage.counts().size(), 3000U);
  for (const auto& [pair, count] : coverage.counts())
    EXPECT_GE(count, Coverage::least_cases) << pair.first.str() << " with " << pair.second.str();
}

TEST(Suite, IsAFifthFreeFormAndHalfItsScenesAre) {
  for (const char* suite : {"smoke", "standard"}) {
    std::map<std::pair<bool, bool>, int> counts;
    const std::vector<Case> cases = cases_of({.suite = suite});
    for (const Case& each : cases) ++counts[{each.id.starts_with("mixed."), each.query.scene != nullptr}];
    EXPECT_GE(5 * (counts[{true, false}] + counts[{true, true}]), std::ssize(cases)) << suite;
    EXPECT_GE((counts[{true, true}]), (counts[{false, true}])) << suite;
  }
}

// Each of these has the ingredients of a bug that was reported against some engine.
TEST(Suite, HasDozensOfCasesLikeReportedBugs) {
  struct Likeness {
    std::vector<const char*> features;
    const char* pattern = "";
  };
  const std::vector<Likeness> kinds{
      {{"route:hit-test", "place:in-context"}},
      {{"route:hit-test", "place:under-perspective", "function:rotateY"}},
      {{"route:hit-test", "function:rotate", "function:scale"}},
      {{"place:in-svg"}, R"re("attributes":\{[^}]*"transform-origin":"[^"]*\d(mm|cm|in|pt|pc))re"},
      {{"route:scene", "function:matrix3d"}, R"re("(from|to|value)":"matrix3d\([^)]*, ?-[0-9.]+\))re"},
      {{"route:svg-transform"}, R"re(matrix\(0[ ,]+-?1[ ,]+-?1[ ,]+0\b)re"},
      {{"route:element", "property:scale", "property:translate", "property:transform"}},
      {{"route:element"}, R"re("none".*"none")re"},
      {{"place:in-svg-group"}, R"re("clip":\{[^\]]*\]\},"children")re"},
      {{"place:in-flow", "function:translateX"}},
      {{"property:overflow-x", "place:under-clip"}},
      {{"route:compute", "property:display"}, R"re("display":"inline")re"},
      {{"place:in-svg"}, R"re(scale\(0\.00)re"},
      {{"route:scene"}, R"re(matrix\(0, )re"},
      {{"member:objectBoundingBox"}, R"re("clip":\{[^}]*objectBoundingBox)re"},
      {{"route:interrupt"}},
      {{"place:in-svg"}, R"re("path":"[^"]*A[^}]*(scale|matrix)\(-)re"},
  };
  const std::vector<Case> cases = cases_of({});
  std::vector<std::set<std::string>> names;
  names.reserve(cases.size());
  for (const Case& each : cases) names.push_back(names_in(each.query));
  for (const Likeness& kind : kinds) {
    const std::regex pattern(kind.pattern);
    int count = 0;
    for (std::size_t index = 0; index < cases.size(); ++index) {
      const auto has = [&](const char* name) { return names[index].contains(name); };
      if (std::ranges::all_of(kind.features, has) && std::regex_search(cases[index].json.str(), pattern))
        ++count;
    }
    EXPECT_GE(count, 24) << kind.features.back() << ' ' << kind.pattern;
  }
}

}  // namespace
}  // namespace plumbline
