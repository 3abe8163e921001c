#include <fmt/format.h>

#include <unordered_map>

#include "harness/engines/answer_lines.hpp"
#include "harness/engines/engine.hpp"

namespace plumbline {
namespace {

/// Output beyond this, with no answer in it, is a flood.
constexpr std::size_t most_noise = 32 << 20;

/// Sorts one process's output into the replies to its batch.
class Listener {
 public:
  Listener(std::span<const Case* const> cases, Strays& strays) : strays_(strays), owed_(cases.size()) {
    replies.each.resize(cases.size());
    for (std::size_t index = 0; index < cases.size(); ++index) places_[cases[index]->id] = index;
  }

  Process::Heard hear(std::string_view output) {
    splitter_.feed(output);
    noise_ += output.size();
    if (sort_records()) return Process::Heard::progress;
    return noise_ > most_noise ? Process::Heard::enough : Process::Heard::noise;
  }

  void finish() {
    splitter_.finish();
    sort_records();
  }

  [[nodiscard]] bool is_complete() const { return owed_ == 0; }

  Replies replies;

 private:
  bool sort_records() {
    const std::size_t before = owed_;
    while (const auto record = splitter_.pop()) sort(*record);
    if (owed_ < before) noise_ = 0;
    return owed_ < before;
  }

  void sort(const Record& record) {
    Reply reply;
    std::string id;
    try {
      if (record.text.starts_with('{')) reply.answer = record.parse_leniently();
      id = reply.answer["id"].text();
    } catch (const InputError& error) {
      id = visible_id(record);
      reply.error = std::string("an unreadable answer: ") + error.what();
    }
    if (id.empty()) return strays_.note("lines of output that are not answers", record.text);
    const auto place = places_.find(id);
    if (place == places_.end()) return strays_.note("answers with an unknown id", id);
    Reply& slot = replies.each[place->second];
    if (slot.is_empty()) {
      slot = std::move(reply);
      --owed_;
      return;
    }
    strays_.note("answers with a duplicate id", id);
    if (slot.answer != reply.answer) slot = {.error = "two different answers have this id"};
  }

  Strays& strays_;
  RecordSplitter splitter_;
  std::unordered_map<std::string_view, std::size_t> places_;
  std::size_t owed_;
  std::size_t noise_ = 0;
};

class Exec final : public Engine {
 public:
  Exec(EngineOptions options, Settings settings)
      : options_(std::move(options)), settings_(std::move(settings)) {}

  Identity start() override { return {name_of_command(options_.command)}; }

  Replies ask(std::span<const Case* const> cases) override {
    std::string input;
    for (const Case* each : cases) {
      each->resolved(settings_).write(input);
      input += '\n';
    }
    Listener listener(cases, strays_);
    Process process({options_.command, {}, true});
    const Seconds patience(options_.timeout);
    const Process::Ending ending =
        process.exchange(input, patience, [&](std::string_view output) { return listener.hear(output); });
    // A line cut short by a crash is not an answer.
    const auto exit = ending == Process::Ending::closed ? process.wait(Seconds(1)) : std::nullopt;
    if (exit == "" || (exit && exit->starts_with("exited") && cases.size() == 1)) listener.finish();
    if (listener.is_complete()) return std::move(listener.replies);

    std::string& fault = listener.replies.fault;
    if (ending == Process::Ending::silent)
      fault = fmt::format("the program hung: no answer within {} s", options_.timeout);
    if (ending == Process::Ending::stopped)
      fault = fmt::format("the program flooded its output: {} MiB with no answer", most_noise >> 20U);
    if (exit && !exit->empty()) fault = "the program " + *exit;
    if (const std::string log = process.log_tail(); !fault.empty() && !log.empty())
      fault += "; it said: " + log;
    return std::move(listener.replies);
  }

  [[nodiscard]] std::vector<std::string> notes() const override { return strays_.describe(); }

 private:
  EngineOptions options_;
  Settings settings_;
  Strays strays_;
};

}  // namespace

std::unique_ptr<Engine> make_exec(const EngineOptions& options, const Settings& settings) {
  return std::make_unique<Exec>(options, settings);
}

}  // namespace plumbline
