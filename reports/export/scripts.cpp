#include <fmt/format.h>

#include "reports/export/expected_file.hpp"
#include "reports/export/unit_case.hpp"
#include "reports/words/embedded.hpp"

namespace plumbline {

// Each case is a string of JSON, which both languages read faster than a literal.
ExpectedFormat script_format(const ExportOptions& options, const std::string& runner) {
  const auto write = [&](const Case& subject) -> Exported {
    const Json json = unit_case(subject, options.settings);
    return {json.is_null() ? "" : Json(json.str()).str() + ",\n"};
  };
  if (runner == "pytest")
    return {fmt::format("# {}\n{}\n\n_LINES = [\n", options.provenance(), report_file("export/matcher.py")),
            write, [] { return fmt::format("]\n{}", report_file("export/example.py.in")); }};
  return {fmt::format("// {}\n{}\n{}\n{}\n/** @type {{Case[]}} */\nconst cases = [\n", options.provenance(),
                      report_file("export/skipping-" + runner + ".js.in"), report_file("export/matcher.js"),
                      report_file("export/checking.js")),
          write, [runner] {
            return fmt::format("].map((line) => JSON.parse(line));\n\n{} {{ cases, judge, check }};\n\n{}",
                               runner == "jest" ? "module.exports =" : "export",
                               report_file("export/example.js.in"));
          }};
}

}  // namespace plumbline
