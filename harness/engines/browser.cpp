#include "harness/engines/browser.hpp"

#include <fmt/format.h>
#include "harness/engines/probe.hpp"
#include "harness/engines/screen.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {
namespace {

// JSON goes in and out as one string, which drivers pass on far faster than a structure.
std::string call_probe_with_text(Session& session, std::string_view function, const std::string& argument) {
  return session
      .execute("window.plumbline(arguments[0], arguments[1]).then(arguments[2]);",
               Json::array_of(std::array<std::string_view, 2>{function, argument}))
      .text();
}

/// Any browser that can run the probe.
class Browser final : public Engine {
 public:
  Browser(EngineOptions options, Launcher launcher)
      : options_(std::move(options)),
        launcher_(launcher),
        longest_page_(options_.timeout),
        probe_(probe_source(options_.conditions.script_sources())) {}

  Identity start() override {
    try {
      screen_.reset();
      session_ = launcher_(options_);
      if (renderer_.empty()) renderer_ = confirmed_renderer();
      // about:blank would be in quirks mode.
      session_->navigate("data:text/html,<!doctype html><title>Plumbline</title>");
      session_->execute(
          "const script = document.createElement('script'); script.text = arguments[0];"
          "document.head.append(script); arguments[1](null);",
          Json::array_of(std::array{probe_}));
      calibration_ = call_probe(*session_, "calibrate", {});
      require_conditions(calibration_, options_.conditions);
      return {session_->capabilities["browserName"].text(), session_->capabilities["browserVersion"].text(),
              calibration_, renderer_};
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
      replies.each =
          replies_from_probe(call_probe_with_text(*session_, "answer", queries_for_probe(cases)), cases);
      bool has_scenes = false;
      for (std::size_t index = 0; index < cases.size(); ++index) {
        if (!cases[index]->query.scene) continue;
        has_scenes = true;
        replies.each[index] = {};
      }
      if (has_scenes && !screen_)
        screen_.emplace(*session_, options_.conditions.scale, MarkupOptions::for_browser(calibration_));
      session_->patience = longest_page_;
      if (has_scenes) screen_->draw(cases, replies.each, suspects_);
    } catch (const EngineFault& fault) {
      const auto& watch = session_->memory_watch;
      if (watch && watch->has_ended_group()) replies.origin = Replies::Origin::harness;
      replies.fault =
          "the browser crashed or hung: " +
          (replies.origin == Replies::Origin::harness
               ? fmt::format("it was ended for taking more than {} GiB of memory", watch->most_gibibytes)
               : fault.what());
      session_.reset();
      throw_if_interrupted();
    }
    return replies;
  }

  void stop() override { session_.reset(); }
  [[nodiscard]] bool is_slow_to_start() const override { return true; }
  void forget_fault() override { suspects_ = 0; }
  void allow_for_page(Seconds longest) override { longest_page_ = longest; }

 private:
  std::string confirmed_renderer() {
    const Conditions& conditions = options_.conditions;
    if (!may_change_path(conditions)) return options_.traits().is_launched ? "software" : "";
    const DrawingPath path = session_->drawing_path().value_or(DrawingPath{conditions.uses_gpu});
    if (path.uses_gpu != conditions.uses_gpu) {
      throw EngineUnavailable(fmt::format(
          "{} did not take the {} path that --compositing asks for; it draws {}. {}", options_.kind,
          conditions.compositing(), path.uses_gpu ? "with " + path.renderer : "in software",
          path.uses_gpu
              ? "Add --compositing gpu"
              : "Check --browser-arg and --pref; on Debian, libgl1-mesa-dri and libegl1 stand in for a GPU"));
    }
    return path.uses_gpu ? path.renderer : "software";
  }

  EngineOptions options_;
  Launcher launcher_;
  Seconds longest_page_;
  std::string probe_;
  std::string renderer_;
  Json calibration_;
  std::unique_ptr<Session> session_;
  std::optional<Screen> screen_;
  std::size_t suspects_ = 0;
};

}  // namespace

Json call_probe(Session& session, std::string_view function, const Json& argument) {
  return parse_from_probe(call_probe_with_text(session, function, argument.str()));
}

bool may_change_path(const Conditions& conditions) {
  return conditions.uses_gpu || !conditions.arguments.empty() || conditions.preferences.size() > 0;
}

void require_conditions(const Json& calibration, const Conditions& conditions) {
  if (const Json& failure = calibration["scriptFailure"]; !failure.is_null()) {
    throw InputError(fmt::format("{}:{}: {:.300}", conditions.scripts.at(failure["index"].to_long()),
                                 failure["line"].text(), failure["message"].text()));
  }
  if (conditions.scale != 1 && calibration["scaleFactor"].to_double() != conditions.scale) {
    throw EngineUnavailable(
        fmt::format("the browser did not take --scale {}; it has {} device pixels for each px",
                    conditions.scale, calibration["scaleFactor"].text()));
  }
}

std::unique_ptr<Engine> make_browser(const EngineOptions& options, Launcher launcher) {
  return std::make_unique<Browser>(options, launcher);
}

}  // namespace plumbline
