#include "harness/run/narrowing.hpp"

#include <gtest/gtest.h>

namespace plumbline {
namespace {

/// This engine falls silent, at once, on each query that `hangs` picks by its id and its place in the batch.
class SilentEngine final : public Engine {
 public:
  using Choice = std::function<bool(const std::string& id, std::size_t place)>;
  SilentEngine(Choice hangs, bool buffers) : hangs_(std::move(hangs)), buffers_(buffers) {}

  Identity start() override { return {}; }

  Replies ask(std::span<const Case* const> cases) override {
    Replies replies{std::vector<Reply>(cases.size())};
    for (std::size_t place = 0; place < cases.size(); ++place) {
      if (hangs_(cases[place]->id, place))
        return {buffers_ ? std::vector<Reply>(cases.size()) : replies.each, "hung", Replies::Origin::silence};
      replies.each[place] = {Json::object()};
    }
    return replies;
  }

 private:
  Choice hangs_;
  bool buffers_;
};

std::vector<Reply> replies_to_forty(SilentEngine&& engine) {
  std::vector<Case> cases(40);
  for (std::size_t index = 0; index < cases.size(); ++index) cases[index].id = std::to_string(index);
  const std::vector<const Case*> asked = pointers_to(cases);
  std::atomic<bool> has_answered = false;
  Narrowing narrowing(engine, asked, has_answered, Seconds::max());
  narrowing.find_culprits();
  narrowing.note_incidents(Seconds(1e9));
  return std::move(narrowing).replies();
}

TEST(Narrowing, AHangCostsItsOwnCaseAlone) {
  for (const bool buffers : {false, true}) {
    const auto replies =
        replies_to_forty({[](const std::string& id, std::size_t) { return id == "17"; }, buffers});
    for (std::size_t index = 0; index < replies.size(); ++index) {
      EXPECT_EQ(replies[index].error, index == 17 ? "hung" : "") << index;
      EXPECT_FALSE(replies[index].is_empty() || replies[index].incident) << index;
    }
  }
}

TEST(Narrowing, AHangThatNoCaseCausesIsAnIncidentOfTheCaseThatItDelayed) {
  const auto replies =
      replies_to_forty({[](const std::string&, std::size_t place) { return place == 34; }, false});
  for (std::size_t index = 0; index < replies.size(); ++index) {
    EXPECT_TRUE(replies[index].answer.is_object()) << index;
    EXPECT_EQ(replies[index].incident.has_value(), index == 34) << index;
  }
  EXPECT_EQ(replies[34].incident.value_or(Incident{}).recurs, true);
}

TEST(Narrowing, AnEngineThatAnswersNothingCannotBeRun) {
  EXPECT_THROW(replies_to_forty({[](const std::string&, std::size_t) { return true; }, false}),
               EngineUnavailable);
}

}  // namespace
}  // namespace plumbline
