#include <fmt/format.h>

#include <unordered_map>

#include "harness/engines/answer_lines.hpp"
#include "harness/engines/engine.hpp"

namespace plumbline {
namespace {

/// Answers collected elsewhere, in any order.
class AnswerFile final : public Engine {
 public:
  AnswerFile(const EngineOptions& options, const Settings& settings)
      : path_(options.file), meanings_(settings, options.css_digits()) {}

  Identity start() override {
    RecordReader reader(path_);
    while (auto record = reader.next()) {
      std::string id;
      try {
        id = record->parse_leniently()["id"].text();
        if (id.empty()) throw InputError("the answer has no \"id\"");
      } catch (const InputError& error) {
        throw InputError(reader.place(record->line) + ": " + error.what());
      }
      const long line = record->line;
      const auto [earlier, is_new] = entries_.try_emplace(id, Entry{std::move(*record)});
      if (!is_new) {
        throw InputError(fmt::format("{}: the id '{}' is a duplicate of line {}", reader.place(line), id,
                                     earlier->second.record.line));
      }
    }
    return {path_.stem()};
  }

  Replies ask(std::span<const Case* const> cases) override {
    Replies replies;
    for (const Case* each : cases) {
      const auto found = entries_.find(each->id);
      if (found == entries_.end()) {
        replies.each.push_back({.error = "this id is missing from " + path_.filename().string()});
        continue;
      }
      found->second.used = true;
      Json answer = found->second.record.parse_leniently();
      if (answer["image"].is_string())
        answer.set("image", (path_.parent_path() / answer["image"].text()).string());
      replies.each.push_back({std::move(answer)});
      interpret_css(each->query, meanings_, replies.each.back());
    }
    return replies;
  }

  [[nodiscard]] std::vector<std::string> notes() const override {
    std::map<long, std::string_view> unused;
    for (const auto& [id, entry] : entries_) {
      if (!entry.used) unused[entry.record.line] = id;
    }
    Strays strays;
    for (const auto& [line, id] : unused)
      strays.note("answers with an unknown id", fmt::format("'{}' at {}:{}", id, path_.string(), line));
    return strays.describe();
  }

 private:
  struct Entry {
    Record record;
    bool used = false;
  };

  std::filesystem::path path_;
  Meanings meanings_;

  std::unordered_map<std::string, Entry> entries_;
};

}  // namespace

std::unique_ptr<Engine> make_answers(const EngineOptions& options, const Settings& settings) {
  if (options.file.empty()) throw InputError("answers needs --file FILE");
  return std::make_unique<AnswerFile>(options, settings);
}

}  // namespace plumbline
