#include <fmt/format.h>

#include "harness/engines/engine.hpp"
#include "reports/export/expected_file.hpp"
#include "reports/export/unit_case.hpp"
#include "reports/words/embedded.hpp"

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
      return fmt::format("# {}\n{}\n\n_LINES = [\n", provenance(), report_file("export/matcher.py"));
    return fmt::format("// {}\n{}\n{}\n{}\n/** @type {{Case[]}} */\nconst cases = [\n", provenance(),
                       report_file("export/skipping-" + runner_ + ".js.in"), report_file("export/matcher.js"),
                       report_file("export/checking.js"));
  }

  [[nodiscard]] Exported write(const Case& subject) const override {
    const Json json = unit_case(subject, options().settings);
    return {json.is_null() ? "" : Json(json.str()).str() + ",\n"};
  }

  [[nodiscard]] std::string closing() const override {
    if (runner_ == "pytest") return fmt::format("]\n{}", report_file("export/example.py.in"));
    return fmt::format("].map((line) => JSON.parse(line));\n\n{} {{ cases, judge, check }};\n\n{}",
                       runner_ == "jest" ? "module.exports =" : "export",
                       report_file("export/example.js.in"));
  }

 private:
  std::string runner_;
};

}  // namespace

std::unique_ptr<ExpectedFormat> make_script_format(ExpectedFormat::Options options, std::string runner) {
  return std::make_unique<ScriptFormat>(std::move(options), std::move(runner));
}

}  // namespace plumbline
