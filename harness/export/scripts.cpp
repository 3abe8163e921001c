#include <fmt/format.h>

#include "harness/engines/engine.hpp"
#include "harness/export/expected_file.hpp"
#include "harness/export/unit_case.hpp"

namespace plumbline {
namespace {

/// This is one test file in JavaScript or Python. Each case is a string of JSON, which both read faster than
/// a literal.
class ScriptFormat final : public ExpectedFormat {
 public:
  ScriptFormat(Options options, std::string runner)
      : ExpectedFormat(std::move(options)), runner_(std::move(runner)) {}

  [[nodiscard]] std::string opening() const override {
    if (runner_ == "pytest")
      return fmt::format("# {}\n{}\n\n_LINES = [\n", provenance(), harness_file("export/matcher.py"));
    return fmt::format("// {}\n{}\n{}\n{}\n/** @type {{Case[]}} */\nconst cases = [\n", provenance(),
                       harness_file("export/skipping-" + runner_ + ".js.in"),
                       harness_file("export/matcher.js"), harness_file("export/checking.js"));
  }

  [[nodiscard]] Exported write(const Case& subject) const override {
    const Json json = unit_case(subject, options().settings);
    return {json.is_null() ? "" : Json(json.str()).str() + ",\n"};
  }

  [[nodiscard]] std::string closing() const override {
    if (runner_ == "pytest") return fmt::format("]\n{}", harness_file("export/example.py.in"));
    return fmt::format("].map((line) => JSON.parse(line));\n\n{} {{ cases, judge, check }};\n\n{}",
                       runner_ == "jest" ? "module.exports =" : "export",
                       harness_file("export/example.js.in"));
  }

 private:
  std::string runner_;
};

}  // namespace

std::unique_ptr<ExpectedFormat> make_script_format(ExpectedFormat::Options options, std::string runner) {
  return std::make_unique<ScriptFormat>(std::move(options), std::move(runner));
}

}  // namespace plumbline
