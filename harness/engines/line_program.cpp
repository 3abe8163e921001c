#include "harness/engines/line_program.hpp"

#include <fmt/format.h>

#include <unordered_map>

namespace plumbline {
namespace {

/// Output beyond this, with no answer in it, is a flood.
constexpr std::size_t most_noise = 32 << 20;

/// Sorts one process's output into the replies to its batch.
class Listener {
 public:
  Listener(std::span<const Json> requests, Strays& strays) : strays_(strays), owed_(requests.size()) {
    replies.each.resize(requests.size());
    for (std::size_t index = 0; index < requests.size(); ++index)
      places_[requests[index]["id"].text()] = index;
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
      reply.is_unreadable = true;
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

}  // namespace

Replies LineProgram::ask(std::span<const Json> requests) {
  std::string input;
  for (const Json& each : requests) {
    each.write(input);
    input += '\n';
  }
  Listener listener(requests, strays_);
  const bool persists = options_.is_persistent;
  std::unique_ptr<Process> process =
      persistent_ ? std::move(persistent_)
                  : std::make_unique<Process>(Process::Options{options_.command, {}, true, persists});
  const Process::Ending ending =
      process->exchange(input, Seconds(options_.timeout), [&](std::string_view output) {
        const Process::Heard heard = listener.hear(output);
        return persists && listener.is_complete() ? Process::Heard::enough : heard;
      });
  if (persists && listener.is_complete()) {
    persistent_ = std::move(process);
    return std::move(listener.replies);
  }
  // A line cut short by a crash is not an answer.
  const auto exit = ending == Process::Ending::closed ? process->wait(Seconds(1)) : std::nullopt;
  if (exit && (exit->status == 0 || (exit->status > 0 && requests.size() == 1))) listener.finish();
  if (listener.is_complete()) return std::move(listener.replies);

  std::string& fault = listener.replies.fault;
  if (ending == Process::Ending::silent) {
    fault = fmt::format("the program hung: no answer within {} s{}", options_.timeout,
                        persists ? " (a persistent one must flush each line)" : "");
    listener.replies.origin = Replies::Origin::silence;
  }
  if (ending == Process::Ending::stopped)
    fault = fmt::format("the program flooded its output: {} MiB with no answer", most_noise >> 20U);
  if (exit && exit->status != 0) fault = "the program " + exit->in_words;
  if (const std::string log = process->log_tail(); !fault.empty() && !log.empty())
    fault += "; it said: " + log;
  return std::move(listener.replies);
}

}  // namespace plumbline
