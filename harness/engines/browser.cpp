#include "harness/engines/browser.hpp"

#include <algorithm>

#include "harness/engines/probe.hpp"
#include "harness/engines/screen.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {
namespace {

/// Any browser that can run the probe.
class Browser final : public Engine {
 public:
  Browser(EngineOptions options, Launcher launcher) : options_(std::move(options)), launcher_(launcher) {}

  Identity start() override {
    try {
      screen_.reset();
      session_ = launcher_(options_);
      // about:blank would be in quirks mode.
      session_->navigate("data:text/html,<!doctype html><title>Plumbline</title>");
      session_->execute(
          "const script = document.createElement('script'); script.text = arguments[0];"
          "document.head.append(script); arguments[1](null);",
          Json::array_of(std::array{probe_source()}));
      const Json calibration = Json::parse(call_probe(*session_, "calibrate", "null"));
      return {session_->capabilities["browserName"].text(), session_->capabilities["browserVersion"].text(),
              calibration};
    } catch (const EngineFault& fault) {
      session_.reset();
      throw_if_interrupted();
      throw EngineUnavailable(options_.kind + " did not start: " + fault.what());
    }
  }

  Replies ask(std::span<const Case* const> cases) override {
    if (!session_) start();
    try {
      Replies replies{replies_from_probe(call_probe(*session_, "answer", queries_for_probe(cases)), cases)};
      if (std::any_of(cases.begin(), cases.end(),
                      [](const Case* each) { return each->query.scene != nullptr; })) {
        if (!screen_) screen_.emplace(*session_);
        screen_->draw(cases, replies.each);
      }
      return replies;
    } catch (const EngineFault& fault) {
      session_.reset();
      throw_if_interrupted();
      return {std::vector<Reply>(cases.size()), std::string("the browser crashed or hung: ") + fault.what()};
    }
  }

 private:
  EngineOptions options_;
  Launcher launcher_;
  std::unique_ptr<Session> session_;
  std::optional<Screen> screen_;
};

}  // namespace

// JSON goes in and out as one string, which drivers pass on far faster than a structure.
std::string call_probe(Session& session, std::string_view function, const std::string& argument) {
  return session
      .execute("window.plumbline(arguments[0], arguments[1]).then(arguments[2]);",
               Json::array_of(std::array<std::string_view, 2>{function, argument}))
      .text();
}

std::unique_ptr<Engine> make_browser(const EngineOptions& options, Launcher launcher) {
  return std::make_unique<Browser>(options, launcher);
}

}  // namespace plumbline
