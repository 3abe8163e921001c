#include "harness/engines/browser.hpp"

#include "harness/engines/probe.hpp"
#include "harness/engines/screen.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {
namespace {

/// Any browser that can run the probe.
class Browser final : public Engine {
 public:
  Browser(EngineOptions options, Launcher launcher)
      : options_(std::move(options)), launcher_(launcher), longest_page_(options_.timeout) {}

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
    Replies replies{std::vector<Reply>(cases.size())};
    try {
      session_->patience = Seconds(options_.timeout);
      replies.each = replies_from_probe(call_probe(*session_, "answer", queries_for_probe(cases)), cases);
      bool has_scenes = false;
      for (std::size_t index = 0; index < cases.size(); ++index) {
        if (!cases[index]->query.scene) continue;
        has_scenes = true;
        replies.each[index] = {};
      }
      if (has_scenes && !screen_) screen_.emplace(*session_);
      session_->patience = longest_page_;
      if (has_scenes) screen_->draw(cases, replies.each, suspects_);
    } catch (const EngineFault& fault) {
      session_.reset();
      throw_if_interrupted();
      replies.fault = std::string("the browser crashed or hung: ") + fault.what();
    }
    return replies;
  }

  void forget_fault() override { suspects_ = 0; }
  void allow_for_page(Seconds longest) override { longest_page_ = longest; }

 private:
  EngineOptions options_;
  Launcher launcher_;
  Seconds longest_page_;
  std::unique_ptr<Session> session_;
  std::optional<Screen> screen_;
  std::size_t suspects_ = 0;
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
