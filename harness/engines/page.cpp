#include <fmt/format.h>

#include <condition_variable>
#include <mutex>

#include "harness/engines/browser.hpp"
#include "harness/engines/probe.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/network.hpp"

namespace plumbline {
namespace {

/// A browser with no driver. Its page posts the answers to one batch, and gets the next in reply.
class Page final : public Engine {
 public:
  explicit Page(EngineOptions options) : options_(std::move(options)) {}

  ~Page() override {
    {
      std::unique_lock lock(mutex_);
      finished_ = true;
      changed_.notify_all();
      if (!agent_.empty()) changed_.wait_for(lock, Seconds(1), [&] { return dismissed_; });
    }
    server_.reset();
  }

  Identity start() override {
    const std::string page = fmt::format(
        "<!doctype html><meta charset=utf-8><title>Plumbline</title><body><script>{}{}</script>",
        probe_source(options_.conditions.script_sources()), harness_file("engines/probe/page.js"));
    server_.emplace(options_.listen, options_.port, page,
                    [this](const std::string& body) { return on_post(body); });
    fmt::print("Open this in the browser to test, and keep it in front:\n{}\n", server_->url());
    std::fflush(stdout);
    std::unique_lock lock(mutex_);
    // A person needs longer than an engine does.
    if (!await(lock, Seconds(10 * options_.timeout), [&] { return !agent_.empty(); }))
      throw EngineUnavailable("no browser opened the page");
    require_conditions(calibration_, options_.conditions);
    return {"page", agent_, calibration_};
  }

  Replies ask(std::span<const Case* const> cases) override {
    std::unique_lock lock(mutex_);
    queries_ = queries_for_probe(cases);
    answers_.reset();
    ++batch_;
    changed_.notify_all();
    const bool answered = await(lock, Seconds(options_.timeout), [&] { return answers_.has_value(); });
    queries_.clear();
    if (!answered) throw EngineUnavailable("the page stopped answering, and cannot be restarted from here");
    try {
      return {replies_from_probe(*answers_, cases)};
    } catch (const EngineFault& fault) {
      return {std::vector<Reply>(cases.size()), fault.what()};
    }
  }

  [[nodiscard]] bool is_slow_to_start() const override { return true; }

 private:
  template <typename Ready>
  bool await(std::unique_lock<std::mutex>& lock, Seconds patience, Ready ready) {
    constexpr Seconds tick{0.1};
    for (Seconds waited{}; waited < patience; waited += tick) {
      if (changed_.wait_for(lock, tick, ready)) return true;
      throw_if_interrupted();
    }
    return false;
  }

  std::string on_post(const std::string& body) {
    Json message;
    try {
      message = Json::parse(body);
    } catch (const InputError&) {
      return "{}";
    }
    std::unique_lock lock(mutex_);
    if (agent_.empty()) {
      agent_ = message["agent"].text();
      calibration_ = message["calibration"];
    }
    if (message["batch"].to_long() == batch_ && message["answers"].is_string())
      answers_ = message["answers"].text();
    changed_.notify_all();
    const auto has_work = [&] { return !queries_.empty() && !answers_; };
    changed_.wait_for(lock, Seconds(5), [&] { return finished_ || has_work(); });
    dismissed_ = finished_;
    changed_.notify_all();
    if (finished_) return R"({"done":true})";
    return has_work() ? Json::object({{"batch", batch_}, {"queries", queries_}}).str() : "{}";
  }

  EngineOptions options_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::string agent_;
  Json calibration_;
  long batch_ = 0;
  std::string queries_;
  std::optional<std::string> answers_;
  bool finished_ = false;
  bool dismissed_ = false;
  std::optional<PageServer> server_;
};

}  // namespace

std::unique_ptr<Engine> make_page(const EngineOptions& options) { return std::make_unique<Page>(options); }

}  // namespace plumbline
