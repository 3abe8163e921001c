#include "harness/engines/line_program.hpp"

namespace plumbline {
namespace {

class Exec final : public Engine {
 public:
  Exec(const EngineOptions& options, const Settings& settings)
      : name_(name_of_command(options.command)),
        program_(options),
        settings_(settings),
        meanings_(settings, options.css_digits()) {}

  Identity start() override { return {name_}; }

  Replies ask(std::span<const Case* const> cases) override {
    std::vector<Json> requests;
    for (const Case* each : cases) requests.push_back(each->resolved(settings_));
    Replies replies = program_.ask(requests);
    for (std::size_t index = 0; index < cases.size(); ++index)
      interpret_css(cases[index]->query, meanings_, replies.each[index]);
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
