#include "harness/cli/command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cases/io/files.hpp"
#include "cases/io/phrases.hpp"
#include "harness/cli/stored_cases.hpp"
#include "harness/run/launches.hpp"
#include "harness/system/pipeline.hpp"
#include "oracle/limits.hpp"

namespace plumbline::cli {

int Arguments::threads() const { return plan.jobs > 0 ? plan.jobs : available_cores(); }

CommandLine::CommandLine(std::vector<std::string> words) : words_(std::move(words)) {
  plan.command_line = words_;
  plan.command_line.insert(plan.command_line.begin(), "plumbline");
  // What follows "--" is an engine's own command, and is not ours to parse.
  const auto separator = std::find(words_.begin(), words_.end(), "--");
  const bool takes_command = !words_.empty() && (words_[0] == "run" || words_[0] == "hunt" ||
                                                 words_[0] == "shrink" || words_[0] == "submit");
  if (takes_command && separator != words_.end()) {
    plan.engine.command.assign(separator + 1, words_.end());
    words_.erase(separator, words_.end());
  }
  app_.set_version_flag("--version",
                        fmt::format("plumbline {} (suite version {})", PLUMBLINE_VERSION, suite_version));
  app_.require_subcommand(0, 1);
  app_.footer(
      "To start: plumbline run chromium --suite smoke\nEach command lists its options with --help. 'man "
      "plumbline' explains the terms.");
  for (const auto add : {add_eval, add_explain, add_rules, add_generate, add_render, add_import, add_compare,
                         add_engines, add_run, add_hunt, add_submit, add_self_check, add_cross_examine,
                         add_coverage, add_shrink, add_merge, add_report, add_baseline, add_export})
    add(*this);
}

int CommandLine::run() {
  try {
    std::reverse(words_.begin(), words_.end());
    app_.parse(words_);
  } catch (const CLI::ParseError& error) {
    return app_.exit(error) == 0 ? nothing_failed : bad_input;
  }
  if (app_.get_subcommands().empty()) {
    fmt::print(stderr, "{}", app_.help());
    return bad_input;
  }
  finish_options();
  const int status = actions_.at(app_.get_subcommands().front()->get_name())(arguments);
  // The other files have had their turn, but all is not well with one that was never looked at.
  if (status == nothing_failed && !plan.selection.unread.empty()) throw InputError(plan.selection.unread);
  return status;
}

CLI::App& CommandLine::command(Text name, Text help, int (*action)(const Arguments&)) {
  actions_[name] = action;
  return *app_.add_subcommand(name, help);
}

CLI::Option* CommandLine::inputs(CLI::App& app, Text name, Text help) {
  return app.add_option(name, input_paths, help)->type_name("");
}

CLI::Option* CommandLine::one_input(CLI::App& app, Text name, Text help) {
  return on_text(
      app, name, [this](Text value) { input_paths = {value}; }, help, "");
}

void CommandLine::output(CLI::App& app, Text help, Text type) {
  path(app, "-o,--output", plan.output, help, type)->required();
}

void CommandLine::format(CLI::App& app, const std::vector<std::string>& names) {
  choice(
      app, "--format", names, [this](Text value) { arguments.format = value; },
      "What to write; the default is " + names.front());
}

void CommandLine::oracle_options(CLI::App& app) {
  choice(
      app, "--profile", {"current", "2012"}, [this](Text name) { profile_ = profile_named(name); },
      "Levels 1 and 2 (the default), or the 2012 draft");
  repeated(app, "--reading", readings_, "Where the specification permits several readings, permit only this",
           "POINT=NAME");
  app.add_flag("--reject-3d", plan.standard.settings.only_2d,
               "3D functions and properties are invalid, as in a 2D-only engine");
  whole(app, "--jobs", plan.jobs, 1, 256, "Threads, and copies of the engine");
}

void CommandLine::selection_options(CLI::App& app) {
  Selection& selection = plan.selection;
  oracle_options(app);
  choice(
      app, "--suite", {"smoke", "standard", "deep"}, [&](Text name) { selection.suite = name; },
      "2,000, 50,000 (the default) or a million cases");
  repeated(app, "--rule", selection.rule_globs, "Only cases aimed at these rules", "GLOB");
  repeated(app, "--op", selection.ops, "Only this kind of question, such as compute or scene", "NAME");
  repeated(app, "--id", selection.id_globs, "Only these cases", "GLOB");
  path(app, "--failed-in", failed_in_, "The cases that failed or erred in this result directory", "DIR");
  choice(
      app, "--subset", {"2d"}, [&](Text) { selection.only_2d = true; }, "Only cases that need nothing 3D");
  repeated(app, "--without", selection.without, "Leave out every case that runs one of these rules", "GLOB");
  whole(app, "--seed", selection.seed, 0, LONG_MAX, "The default is 1");
  whole(app, "--count", selection.count, 1, 1'000'000'000, "That many cases in all");
  on_text(
      app, "--shard", [this](Text value) { read_shard(value); }, "Every Nth case, from the Ith on", "I/N");
  path(app, "--cases", selection.file, "Query lines, an expected-value file, or whatever import takes",
       "PATH");
}

void CommandLine::connection_options(CLI::App& app) {
  text(app, "--url", plan.engine.url, "The WebDriver endpoint", "URL");
  text(app, "--capabilities", plan.engine.capabilities, "The WebDriver capabilities to ask for", "JSON");
  timeout_option(app, "The longest silence from an engine that owes an answer; the default is 30");
}

void CommandLine::timeout_option(CLI::App& app, Text help) {
  const auto take_timeout = [this](Text value) {
    plan.engine.timeout = Json(value).to_double();
    if (!(plan.engine.timeout > 0 && plan.engine.timeout <= 86400))
      throw InputError("--timeout takes seconds, above 0 and up to 86400");
  };
  on_text(app, "--timeout", take_timeout, help, "SECONDS");
}

void CommandLine::condition_options(CLI::App& app) {
  Conditions& conditions = plan.engine.conditions;
  choice(
      app, "--compositing", {"software", "gpu"}, [&](Text name) { conditions.uses_gpu = name == "gpu"; },
      "The browser's drawing path, for which it needs no real GPU; the default is software");
  on_text(
      app, "--scale", [&](Text value) { conditions.set_scale(value); },
      "Device pixels for each px; the default is 1", "N");
  repeated(app, "--browser-arg", conditions.arguments, "An argument for the browser", "ARG");
  repeated(app, "--pref", preferences_, "A preference of the browser", "NAME=VALUE");
  repeated(app, "--script", conditions.scripts, "Loaded into each page first, as a polyfill is", "FILE");
}

void CommandLine::precision_option(CLI::App& app) {
  choice(
      app, "--precision", {"f32", "f64"},
      [this](Text name) { precision_ = name == "f32" ? Precision::f32 : Precision::f64; },
      "The arithmetic that the engine is held to; the default is f32");
}

void CommandLine::run_options(CLI::App& app) {
  EngineOptions& engine = plan.engine;
  text(app, "ENGINE", engine.kind,
       "A name that 'engines' lists; webdriver, page or answers; or exec, renderer or rewriter, with -- "
       "COMMAND at the end",
       "")
      ->required();
  path(app, "-o,--output", plan.output, "The result directory; the default is plumbline-results/ENGINE",
       "DIR");
  selection_options(app);
  precision_option(app);
  whole(app, "--printed-digits", plan.standard.printed_digits, 1, 100,
        "The significant digits that the engine prints");
  text(app, "--name", plan.name, "The engine's name in reports", "TEXT");
  text(app, "--engine-version", plan.version, "Its version", "TEXT");
  app.add_flag("--strict", plan.standard.is_strict,
               "Hold the engine to one reading throughout, and to the exact side of each near tie");
  path(app, "--baseline", plan.baseline, "Fail only on what this result directory or text file does not know",
       "PATH");
  CLI::Option* resume = app.add_flag("--resume", plan.resume, "Finish an interrupted run");
  app.add_flag("--overwrite", plan.overwrite, "Replace the results that are in the directory")
      ->excludes(resume);
  app.add_flag_callback(
      "--no-shrink", [this] { plan.shrink = false; },
      "Do not simplify the failures, or test what causes them");
  whole(app, "--shrink-time", plan.shrink_time, 0, 1'000'000,
        "The seconds that shrinking may take; the default is as long as the cases took, and at least 300");
  whole(app, "--max-failures", plan.max_failures, 1, LONG_MAX,
        "Stop after that many; with --baseline, that many new ones");
  app.add_flag("--bisect", plan.bisects,
               "For git bisect run: exit with 125 if the engine cannot be run, and 128 on bad usage");
  text(app, "--binary", engine.binary, "The browser, if it is not on PATH", "FILE");
  text(app, "--driver", engine.driver, "Its WebDriver program, if that is not on PATH", "FILE");
  condition_options(app);
  connection_options(app);
  choice(
      app, "--input", {"svg", "html", "css"}, [&](Text name) { engine.input = name; },
      "What a renderer or rewriter reads");
  choice(
      app, "--syntax", {"matrix", "attribute"}, [&](Text name) { engine.syntax = name; },
      "For an engine that reads only matrix() and matrix3d(), or only SVG's attribute");
  app.add_flag("--persistent", engine.is_persistent, "One process of exec or renderer serves the whole run");
  text(app, "--file", engine.file, "The answers, for the engine 'answers'", "FILE");
  text(app, "--listen", engine.listen, "The address that 'page' listens on; the default is loopback",
       "ADDRESS");
  whole(app, "--port", engine.port, 0, 65535, "Its port; the default is any free one");
}

void CommandLine::query_option(CLI::App& app, Text name, std::string_view key, Text help, Text type) {
  on_text(
      app, name, [this, key](Text value) { arguments.query.set(key, value); }, help, type);
}

void CommandLine::read_shard(Text value) {
  const std::size_t slash = std::min(value.find('/'), value.size());
  const long shard = Json(value.substr(0, slash)).to_long();
  const long shards = Json(value.substr(std::min(slash + 1, value.size()))).to_long();
  if (shard < 1 || shard > shards || shards > 100'000)
    throw InputError("--shard takes I/N with I from 1 to N, not '" + value + "'");
  plan.selection.shard = static_cast<int>(shard);
  plan.selection.shards = static_cast<int>(shards);
}

void CommandLine::read_box(Text value) {
  const std::size_t cross = value.find_first_of("x,");
  if (cross == std::string::npos) throw InputError("--box takes WIDTHxHEIGHT, not '" + value + "'");
  arguments.query.set("box", Json::array_of(std::array{value.substr(0, cross), value.substr(cross + 1)}));
}

/// VALUE is a whole query, a case's id or a CSS value. The other options are members that go on top of it.
void CommandLine::finish_query() {
  const Json options = std::move(arguments.query);
  const auto name = CaseName::of(subject);
  const bool is_whole = name || subject.starts_with('{');
  Json& query = arguments.query = name       ? name->query()
                                  : is_whole ? Json::parse(subject)
                                             : Json::object({{"op", "compute"}, {"value", subject}});
  if (options.has("to") && query["op"].text() == "compute") {
    query.set("op", "interpolate");
    query.set("from", query["value"].text());
    query.set("progress", 0.5);
    query.erase("value");
  }
  if (query["op"].text() != "interpolate" && (options.has("to") || options.has("progress")))
    throw InputError(is_whole
                         ? "--to and --at need a query that computes or interpolates; --at needs an end too"
                         : "--at needs --to");
  for (const Json& member : options.items()) query.set(member.key(), member);
  if (!name) query.set("id", "explain");
}

void CommandLine::finish_options() {
  arguments.paths.assign(input_paths.begin(), input_paths.end());
  if (app_.got_subcommand("explain")) finish_query();
  Selection& selection = plan.selection;
  for (Text op : selection.ops) {
    if (std::find(op_names.begin(), op_names.end(), op) == op_names.end()) {
      throw InputError(fmt::format("--op takes one of {}, not '{}'", fmt::join(op_names, ", "), op));
    }
  }
  const Library* library = library_named(plan.engine.kind);
  if (plan.output.empty() && !plan.engine.kind.empty())
    plan.output = "plumbline-results/" + safe_file_name(plan.engine.kind);
  if (library != nullptr) take_defaults_from(*library);
  for (const auto& globs : {selection.rule_globs, selection.without}) {
    for (Text glob : globs) {
      const auto matches = [&](const Rule& rule) { return matches_any({glob}, rule.id); };
      if (std::none_of(rules().begin(), rules().end(), matches))
        throw InputError("no rule matches '" + glob + "'; see plumbline rules");
    }
  }

  for (Text assignment : preferences_) plan.engine.conditions.add_preference(assignment);
  std::erase(plan.engine.conditions.arguments, "");
  if (!failed_in_.empty()) take_over_conditions(Summary::of(failed_in_));
  hold_to(load_stored_cases(selection, failed_in_, plan.engine));
}

void CommandLine::take_defaults_from(const Library& library) {
  library.lend_to(plan.engine);
  if (!precision_) precision_ = library.precision;
  if (!plan.standard.printed_digits) plan.standard.printed_digits = library.printed_digits;
  plan.selection.only_2d = plan.selection.only_2d || library.only_2d;
  std::ranges::copy(library.without, std::back_inserter(plan.selection.without));
}

/// An engine is asked its own failures again as it was then, unless the options say otherwise. Some
/// conditions can run programs, and a directory may come from anyone.
void CommandLine::take_over_conditions(const Summary& summary) {
  if (summary.launch.kind != plan.engine.kind) return;
  const CLI::App& given = *app_.get_subcommands().front();
  const Conditions& earlier = summary.conditions;
  Conditions& conditions = plan.engine.conditions;
  if (given.count("--compositing") == 0) conditions.uses_gpu = earlier.uses_gpu;
  if (given.count("--scale") == 0) conditions.scale = earlier.scale;
  if (given.count("--browser-arg") + given.count("--pref") + given.count("--script") > 0) return;
  if (earlier.arguments.empty() && earlier.preferences.size() == 0 && earlier.scripts.empty()) return;
  require_own_launch(engine_options_of(summary), failed_in_);
  std::tie(conditions.arguments, conditions.preferences, conditions.scripts) =
      std::tie(earlier.arguments, earlier.preferences, earlier.scripts);
}

/// Cases that come from a file or an earlier run bring their standard, apart from what the options change.
void CommandLine::hold_to(Standard standard) {
  const Standard& given = plan.standard;
  standard.settings.profile = profile_.value_or(standard.settings.profile);
  standard.settings.only_2d = standard.settings.only_2d || given.settings.only_2d;
  for (Text reading : readings_) standard.settings.pin(reading);
  standard.precision = precision_.value_or(standard.precision);
  if (given.printed_digits) standard.printed_digits = given.printed_digits;
  standard.is_strict = standard.is_strict || given.is_strict;
  standard.settings.device_scale = plan.engine.conditions.scale;
  standard.without = plan.selection.without;
  standard.is_without_3d = plan.selection.only_2d && !standard.settings.only_2d;
  plan.standard = standard;
  plan.engine.printed_digits = standard.printed_digits;
}

}  // namespace plumbline::cli
