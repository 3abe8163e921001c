#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "cases/io/own_files.hpp"
#include "cases/io/phrases.hpp"
#include "cases/io/queries.hpp"
#include "cases/io/records.hpp"
#include "cases/results/tally.hpp"
#include "harness/cli/command_line.hpp"
#include "harness/judge/images.hpp"
#include "harness/run/progress.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/images.hpp"
#include "harness/system/pipeline.hpp"
#include "oracle/limits.hpp"
#include "reports/export/expected_file.hpp"
#include "reports/export/wpt.hpp"

namespace plumbline::cli {
namespace {

/// Exports each case on all threads, and delivers the results in order.
void export_each(CaseStream& stream, const Arguments& arguments,
                 const std::function<Exported(const Case&)>& make,
                 const std::function<void(const Exported&)>& deliver) {
  constexpr std::size_t batch_size = 200;
  Progress progress(stream.size());
  run_in_order(arguments.threads(), [&]() -> Work {
    throw_if_interrupted();
    auto sources = stream.take(batch_size);
    if (sources.empty()) return {};
    return [&, sources = std::move(sources)]() -> Delivery {
      auto batch = std::make_shared<Exported>();
      for (const CaseSource& source : sources) {
        const Case subject = source.build();
        try {
          Exported one = make(subject);
          batch->text += one.text;
          std::move(one.files.begin(), one.files.end(), std::back_inserter(batch->files));
        } catch (const QueryError& error) {
          throw InputError("the case '" + subject.id + "': " + error.what());
        }
      }
      return [&, batch, count = static_cast<long>(sources.size())] {
        deliver(*batch);
        progress.advance(count);
      };
    };
  });
}

/// Queries alone have no header to know them by. They are ours if each line is as we would write it, and some
/// line is as no person would.
bool holds_our_queries(const std::filesystem::path& path, const Settings& settings) {
  bool is_telling = false;
  try {
    for (RecordReader reader(path); const auto record = reader.next();) {
      const Json json = record->parse();
      const bool is_generated = CaseName::is_generated(json);
      if (record->text != (is_generated ? json : Case::of(json, nullptr).resolved(settings)).str())
        return false;
      is_telling = is_telling || is_generated || json != without_resolved_functions(json);
    }
  } catch (const std::runtime_error&) {
    return false;
  }
  return is_telling;
}

int generate(const Arguments& arguments) {
  const std::filesystem::path& path = arguments.plan.output;
  const bool is_lines = arguments.format.empty() || arguments.format == "jsonl";
  if (arguments.queries_only && !is_lines)
    throw InputError("--queries-only writes JSON Lines, so it takes no other --format");
  // The folder's name is the same for every file, so that the file's bytes do not depend on its own name.
  const bool has_folder = path != "-" && (!exists(path) || is_regular_file(symlink_status(path)));
  const std::string image_folder =
      has_folder ? fmt::format("plumbline-images/{}", name_of(arguments.settings().profile)) : "";
  const ExportOptions options{arguments.settings(), arguments.plan.selection, arguments.digits, image_folder};
  const ExpectedFormat format = arguments.queries_only        ? queries_format(options)
                                : is_lines                    ? lines_format(options)
                                : arguments.format == "csv"   ? csv_format(options)
                                : arguments.format == "gtest" ? gtest_format(options)
                                                              : script_format(options, arguments.format);
  CaseStream stream(arguments.plan.selection, arguments.settings());
  if (stream.size() == 0 && arguments.plan.selection.shards == 1)
    throw InputError("no case matches the selection");
  const bool is_ours = is_replaceable(path) || holds_our_queries(path, arguments.settings());
  // Queries from the user's own file may come out as they went in, which only writing them shows.
  if (!is_ours && !arguments.queries_only) require_replaceable(path);
  if (has_folder) catch_interruptions();
  ReplacingFile file(path);
  file.write(format.opening);
  export_each(stream, arguments, format.write, [&](const Exported& batch) {
    for (const auto& [name, content] : batch.files) write_own_file(path.parent_path() / name, content);
    file.write(batch.text);
  });
  file.write(format.closing());
  if (!is_ours && !file.would_change_nothing()) require_replaceable(path);
  file.commit();
  return nothing_failed;
}

int render(const Arguments& arguments) {
  CaseStream stream(arguments.plan.selection, arguments.settings());
  long scenes = 0;
  const auto draw_scene = [&](const Case& subject) -> Exported {
    if (!subject.query.scene) return {};
    const Drawing drawing = draw(subject.query, arguments.settings(), arguments.settings().readings);
    const Picture& picture = drawing.picture;
    const bool is_reference = drawing.undefined.empty() && !drawing.is_ill_conditioned;
    const Image mask = is_reference ? mask_image(allowed_colors(picture))
                                    : Image(picture.width, picture.height, {255, 255, 255});
    if (!is_reference)
      warn(fmt::format(
          "the picture of '{}' is no reference, and is masked whole: {}", subject.id,
          drawing.undefined.empty() ? "rounding can move a box by a whole pixel" : drawing.undefined));
    const std::string name = safe_file_name(subject.id) + ".png";
    return {{}, {{name, encode_png(rasterize(picture))}, {"masks/" + name, encode_png(mask)}}};
  };
  export_each(stream, arguments, draw_scene, [&](const Exported& batch) {
    for (const auto& [name, content] : batch.files) write_own_file(arguments.plan.output / name, content);
    scenes += static_cast<long>(batch.files.size()) / 2;
  });
  if (scenes == 0)
    throw InputError(arguments.plan.selection.file.string() + ": there is no scene query in it");
  fmt::print("Drew {} in {}\n", counted(scenes, "scene"), arguments.plan.output.string());
  return nothing_failed;
}

int export_tests(const Arguments& arguments) {
  long written = 0;
  if (arguments.paths.empty()) {
    std::map<const Rule*, std::vector<CaseSource>> by_rule;
    CaseStream stream(arguments.plan.selection, arguments.settings());
    while (auto source = stream.next()) by_rule[source->name.rule].push_back(std::move(*source));
    for (const auto& [rule, sources] : by_rule) {
      std::vector<Case> cases;
      for (const CaseSource& source : sources) cases.push_back(source.build());
      written += write_wpt_tests(arguments.plan.output, rule != nullptr ? std::string(rule->id) : "cases",
                                 rule, cases, arguments.settings());
    }
  } else {
    const Tally tally = Tally::of(arguments.paths.front());
    if (!tally.summary.is_complete)
      warn(tally.directory.string() + ": the run is incomplete, so it may lack findings");
    Settings settings = tally.summary.standard().settings;
    // A reftest is run at one pixel for each px.
    settings.device_scale = 1;
    for (const Finding& finding : tally.findings) {
      if (finding.example.query.is_null()) continue;
      const Case example = Case::of(finding.example.query, finding.rule);
      written += write_wpt_tests(arguments.plan.output, finding.key, finding.rule, {&example, 1}, settings);
    }
  }
  fmt::print("Exported {} to {}\n", counted(written, "case"), arguments.plan.output.string());
  return nothing_failed;
}

}  // namespace

void add_generate(CommandLine& line) {
  CLI::App& generating =
      line.command("generate", "Write cases with their expected values, as data or as tests", generate);
  line.output(generating, "Where to write; - is standard output", "FILE");
  line.format(generating, {"jsonl", "csv", "gtest", "node-test", "vitest", "jest", "pytest"});
  generating.add_flag("--queries-only", line.arguments.queries_only, "Write the queries alone");
  whole(generating, "--digits", line.arguments.digits, 1, limits::output_digits,
        "Significant digits of \"expect\"; the default is 17");
  line.selection_options(generating);
}

void add_render(CommandLine& line) {
  CLI::App& rendering =
      line.command("render", "Draw the right picture of each scene, and where it may vary", render);
  path(rendering, "FILE", line.plan.selection.file,
       "Query lines, an expected-value file, or whatever import takes", "")
      ->required();
  line.output(rendering, "Where to write", "DIR");
  line.oracle_options(rendering);
}

void add_export(CommandLine& line) {
  CLI::App& exporting = line.command(
      "export", "Write a run's findings, or any cases, as web-platform-tests files", export_tests);
  line.one_input(exporting, "RESULTS", "A result directory, for one test of each of its findings");
  line.output(exporting, "Where to write", "DIR");
  line.selection_options(exporting);
}

}  // namespace plumbline::cli
