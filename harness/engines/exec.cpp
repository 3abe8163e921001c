#include "harness/compare/meaning.hpp"
#include "harness/engines/line_program.hpp"
#include "oracle/judge/printing.hpp"

namespace plumbline {
namespace {

class Exec final : public Engine {
 public:
  Exec(const EngineOptions& options, const Settings& settings)
      : name_(name_of_command(options.command)),
        program_(options),
        settings_(settings),
        meanings_(settings, options.printed_digits.value_or(usual_css_digits)) {}

  Identity start() override { return {name_}; }

  Replies ask(std::span<const Case* const> cases) override {
    std::vector<Json> requests;
    for (const Case* each : cases) requests.push_back(each->resolved(settings_));
    Replies replies = program_.ask(requests);
    for (std::size_t index = 0; index < cases.size(); ++index) {
      const Query& query = cases[index]->query;
      const Json& css = replies.each[index].answer["css"];
      if (!css.is_string() || (query.op != Op::compute && query.op != Op::interpolate)) continue;
      Query result = query;
      result.op = Op::compute;
      result.via = Via::any;
      result.value = css.text();
      replies.each[index] = meanings_.reply_for(query, result);
    }
    return replies;
  }

  void stop() override { program_.stop(); }
  [[nodiscard]] std::vector<std::string> notes() const override { return program_.notes(); }

 private:
  std::string name_;
  LineProgram program_;
  Settings settings_;
  Meanings meanings_;
};

}  // namespace

std::unique_ptr<Engine> make_exec(const EngineOptions& options, const Settings& settings) {
  return std::make_unique<Exec>(options, settings);
}

}  // namespace plumbline
