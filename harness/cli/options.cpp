#include "harness/cli/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>

#include "cases/io/files.hpp"
#include "cases/io/phrases.hpp"
#include "harness/cli/stored_cases.hpp"
#include "harness/engines/libraries.hpp"
#include "harness/run/launches.hpp"
#include "oracle/limits.hpp"

namespace plumbline::cli {
namespace {

using Text = const std::string&;

CLI::Option* on_text(CLI::App& app, Text name, const std::function<void(Text)>& take, Text help, Text type) {
  return app.add_option_function<std::string>(name, take, help)->type_name(type);
}

CLI::Option* text(CLI::App& app, Text name, std::string& target, Text help, Text type) {
  return on_text(
      app, name, [&target](Text value) { target = value; }, help, type);
}

CLI::Option* path(CLI::App& app, Text name, std::filesystem::path& target, Text help, Text type) {
  return on_text(
      app, name, [&target](Text value) { target = value; }, help, type);
}

/// An option that may be given several times, with one value each time.
CLI::Option* repeated(CLI::App& app, Text name, std::vector<std::string>& target, Text help, Text type) {
  return app.add_option(name, target, help)->type_name(type)->allow_extra_args(false);
}

template <typename Target>
CLI::Option* whole(CLI::App& app, Text name, Target& target, long least, long most, Text help) {
  const auto take = [&target, name, least, most](Text value) {
    const long number = Json(value).to_long();
    if (std::to_string(number) != value || number < least || number > most) {
      throw InputError(fmt::format("{} takes a whole number within the limit of {} to {}, not '{}'", name,
                                   least, most, value));
    }
    target = number;
  };
  return on_text(app, name, take, help, "N");
}

CLI::Option* choice(CLI::App& app, Text name, const std::vector<std::string>& names,
                    const std::function<void(Text)>& take, Text help) {
  const std::string list = fmt::format("{}", fmt::join(names, "|"));
  const auto checked = [=](Text value) {
    if (std::find(names.begin(), names.end(), value) == names.end())
      throw InputError(fmt::format("{} takes {}, not '{}'", name, list, value));
    take(value);
  };
  return on_text(app, name, checked, help, list);
}

class CommandLine {
 public:
  explicit CommandLine(std::vector<std::string> words) : words_(std::move(words)) {
    plan_.command_line = words_;
    plan_.command_line.insert(plan_.command_line.begin(), "plumbline");
    // What follows "--" is an engine's own command, and is not ours to parse.
    const auto separator = std::find(words_.begin(), words_.end(), "--");
    const bool takes_command = !words_.empty() && (words_[0] == "run" || words_[0] == "hunt" ||
                                                   words_[0] == "shrink" || words_[0] == "submit");
    if (takes_command && separator != words_.end()) {
      plan_.engine.command.assign(separator + 1, words_.end());
      words_.erase(separator, words_.end());
    }
    app_.set_version_flag("--version",
                          fmt::format("plumbline {} (suite version {})", PLUMBLINE_VERSION, suite_version));
    app_.require_subcommand(0, 1);
    app_.footer(
        "To start: plumbline run chromium --suite smoke\nEach command lists its options with --help. 'man "
        "plumbline' explains the terms.");
    add_oracle_commands();
    add_document_commands();
    add_run_commands();
    add_result_commands();
  }

  int run() {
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
    const int status = actions_.at(app_.get_subcommands().front()->get_name())(arguments_);
    // The other files have had their turn, but all is not well with one that was never looked at.
    if (status == nothing_failed && !plan_.selection.unread.empty()) throw InputError(plan_.selection.unread);
    return status;
  }

 private:
  CLI::App& command(Text name, Text help, int (*action)(const Arguments&)) {
    actions_[name] = action;
    return *app_.add_subcommand(name, help);
  }

  CLI::Option* inputs(CLI::App& app, Text name, Text help) {
    return app.add_option(name, inputs_, help)->type_name("");
  }
  CLI::Option* one_input(CLI::App& app, Text name, Text help) {
    return on_text(
        app, name, [this](Text value) { inputs_ = {value}; }, help, "");
  }
  void output(CLI::App& app, Text help, Text type) {
    path(app, "-o,--output", plan_.output, help, type)->required();
  }
  void format(CLI::App& app, const std::vector<std::string>& names) {
    choice(
        app, "--format", names, [this](Text value) { arguments_.format = value; },
        "What to write; the default is " + names.front());
  }

  void oracle_options(CLI::App& app) {
    choice(
        app, "--profile", {"current", "2012"}, [this](Text name) { profile_ = profile_named(name); },
        "Levels 1 and 2 (the default), or the 2012 draft");
    repeated(app, "--reading", readings_,
             "Where the specification permits several readings, permit only this", "POINT=NAME");
    app.add_flag("--reject-3d", plan_.standard.settings.only_2d,
                 "3D functions and properties are invalid, as in a 2D-only engine");
    whole(app, "--jobs", plan_.jobs, 1, 256, "Threads, and copies of the engine");
  }

  void selection_options(CLI::App& app) {
    Selection& selection = plan_.selection;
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
    repeated(app, "--without", selection.without, "Leave out every case that runs one of these rules",
             "GLOB");
    whole(app, "--seed", selection.seed, 0, LONG_MAX, "The default is 1");
    whole(app, "--count", selection.count, 1, 1'000'000'000, "That many cases in all");
    on_text(
        app, "--shard", [this](Text value) { read_shard(value); }, "Every Nth case, from the Ith on", "I/N");
    path(app, "--cases", selection.file, "Query lines, an expected-value file, or whatever import takes",
         "PATH");
  }

  void connection_options(CLI::App& app) {
    text(app, "--url", plan_.engine.url, "The WebDriver endpoint", "URL");
    text(app, "--capabilities", plan_.engine.capabilities, "The WebDriver capabilities to ask for", "JSON");
    timeout_option(app, "The longest silence from an engine that owes an answer; the default is 30");
  }

  void timeout_option(CLI::App& app, Text help) {
    const auto take_timeout = [this](Text value) {
      plan_.engine.timeout = Json(value).to_double();
      if (!(plan_.engine.timeout > 0 && plan_.engine.timeout <= 86400))
        throw InputError("--timeout takes seconds, above 0 and up to 86400");
    };
    on_text(app, "--timeout", take_timeout, help, "SECONDS");
  }

  void condition_options(CLI::App& app) {
    Conditions& conditions = plan_.engine.conditions;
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

  void precision_option(CLI::App& app) {
    choice(
        app, "--precision", {"f32", "f64"},
        [this](Text name) { precision_ = name == "f32" ? Precision::f32 : Precision::f64; },
        "The arithmetic that the engine is held to; the default is f32");
  }

  void run_options(CLI::App& app) {
    EngineOptions& engine = plan_.engine;
    text(app, "ENGINE", engine.kind,
         "A name that 'engines' lists; webdriver, page or answers; or exec, renderer or rewriter, with -- "
         "COMMAND at the end",
         "")
        ->required();
    path(app, "-o,--output", plan_.output, "The result directory; the default is plumbline-results/ENGINE",
         "DIR");
    selection_options(app);
    precision_option(app);
    whole(app, "--printed-digits", plan_.standard.printed_digits, 1, 100,
          "The significant digits that the engine prints");
    text(app, "--name", plan_.name, "The engine's name in reports", "TEXT");
    text(app, "--engine-version", plan_.version, "Its version", "TEXT");
    app.add_flag("--strict", plan_.standard.is_strict,
                 "Hold the engine to one reading throughout, and to the exact side of each near tie");
    path(app, "--baseline", plan_.baseline,
         "Fail only on what this result directory or text file does not know", "PATH");
    CLI::Option* resume = app.add_flag("--resume", plan_.resume, "Finish an interrupted run");
    app.add_flag("--overwrite", plan_.overwrite, "Replace the results that are in the directory")
        ->excludes(resume);
    app.add_flag_callback(
        "--no-shrink", [this] { plan_.shrink = false; },
        "Do not simplify the failures, or test what causes them");
    whole(app, "--shrink-time", plan_.shrink_time, 0, 1'000'000,
          "The seconds that shrinking may take; the default is as long as the cases took, and at least 300");
    whole(app, "--max-failures", plan_.max_failures, 1, LONG_MAX,
          "Stop after that many; with --baseline, that many new ones");
    app.add_flag("--bisect", plan_.bisects,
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
    app.add_flag("--persistent", engine.is_persistent,
                 "One process of exec or renderer serves the whole run");
    text(app, "--file", engine.file, "The answers, for the engine 'answers'", "FILE");
    text(app, "--listen", engine.listen, "The address that 'page' listens on; the default is loopback",
         "ADDRESS");
    whole(app, "--port", engine.port, 0, 65535, "Its port; the default is any free one");
  }

  void query_option(CLI::App& app, Text name, std::string_view key, Text help, Text type) {
    on_text(
        app, name, [this, key](Text value) { arguments_.query.set(key, value); }, help, type);
  }

  void add_oracle_commands() {
    CLI::App& evaluating = command("eval", "Give the right answer to each question, as lines of JSON", eval);
    one_input(evaluating, "FILE", "The default is standard input");
    whole(evaluating, "--digits", arguments_.digits, 1, limits::output_digits,
          "Significant digits; the default is 17");
    evaluating.add_flag("--statistics", arguments_.statistics,
                        "Say how many questions needed the slower, more precise arithmetic");
    choice(
        evaluating, "--subset", {"2d"}, [this](Text) { plan_.standard.settings.only_2d = true; },
        "The same as --reject-3d");
    oracle_options(evaluating);

    CLI::App& explaining =
        command("explain", "Show each step from a value or an animation to its matrix", explain);
    text(explaining, "VALUE", value_, "A CSS value, a whole query as JSON, or a case's id", "")->required();
    query_option(explaining, "--to", "to", "Interpolate from VALUE to this", "VALUE");
    query_option(explaining, "--at", "progress", "At this progress; the default is 0.5", "P");
    query_option(explaining, "--property", "property", "The default is transform", "NAME");
    query_option(explaining, "--font-size", "fontSize", "The default is 16", "PX");
    on_text(
        explaining, "--box", [this](Text value) { read_box(value); }, "The default is 100x100", "WxH");
    repeated(explaining, "--on", arguments_.browsers, "Also show what these browsers answer", "BROWSER,...")
        ->delimiter(',');
    precision_option(explaining);
    oracle_options(explaining);

    CLI::App& listing = command("rules", "List the rules that are tested", list_rules);
    listing.add_flag("--json", arguments_.json, "One JSON object a line");
    listing.add_flag("--deviations", arguments_.lists_deviations, "List the known mistakes in their place");
    oracle_options(listing);

    CLI::App& generating =
        command("generate", "Write cases with their expected values, as data or as tests", generate);
    output(generating, "Where to write; - is standard output", "FILE");
    format(generating, {"jsonl", "csv", "gtest", "node-test", "vitest", "jest", "pytest"});
    generating.add_flag("--queries-only", arguments_.queries_only, "Write the queries alone");
    whole(generating, "--digits", arguments_.digits, 1, limits::output_digits,
          "Significant digits of \"expect\"; the default is 17");
    selection_options(generating);

    CLI::App& rendering =
        command("render", "Draw the right picture of each scene, and where it may vary", render);
    path(rendering, "FILE", plan_.selection.file,
         "Query lines, an expected-value file, or whatever import takes", "")
        ->required();
    output(rendering, "Where to write", "DIR");
    oracle_options(rendering);
  }

  void add_document_commands() {
    CLI::App& importing =
        command("import", "Make cases from your style sheets, SVG files and pages", import_cases);
    inputs(importing, "PATH", "Files, or folders of them")->required();
    output(importing, "Where to write; - is standard output", "FILE");
    text(importing, "--binary", plan_.engine.binary, "The Chromium that lays pages out, if it is not on PATH",
         "FILE");
    text(importing, "--driver", plan_.engine.driver, "Its WebDriver program, if that is not on PATH", "FILE");
    timeout_option(importing, "The longest that a page may take; the default is 30");

    CLI::App& comparing =
        command("compare", "Say whether two style sheets, SVG files, pages or folders transform alike",
                compare_documents);
    for (const char* name : {"BEFORE", "AFTER"})
      on_text(
          comparing, name, [this](Text value) { inputs_.push_back(value); }, "A file, or a folder", "")
          ->required();
    whole(comparing, "--printed-digits", plan_.standard.printed_digits, 1, 100,
          "The digits that a number may be rounded to; the default is 5 in CSS and 3 in SVG");
    path(comparing, "--baseline", plan_.baseline, "Accept the differences in this earlier output of --json",
         "FILE");
    comparing.add_flag("--json", arguments_.json, "Each difference as one JSON object a line");
    whole(comparing, "--jobs", plan_.jobs, 1, 256, "How many files to compare at once");
  }

  void add_run_commands() {
    command("engines", "List the browsers and libraries that can be tested by name", list_engines)
        .add_flag("--json", arguments_.json, "One JSON object a line");

    run_options(
        command("run", "Test a browser, a library or any other engine, and write a report", run_cases));

    CLI::App& hunting = command("hunt", "Search an engine for new failures until the time is up", hunt);
    run_options(hunting);
    const auto take_minutes = [this](Text value) {
      arguments_.minutes = Json(value).to_double();
      if (!(arguments_.minutes > 0 && arguments_.minutes <= 1440))
        throw InputError("--minutes takes a number above 0, within the limit of 1440, not '" + value + "'");
    };
    on_text(hunting, "--minutes", take_minutes, "How long to search", "N")->required();
    hunting.get_option("--seed")->description("The default is a new one each time")->each([this](Text) {
      arguments_.has_seed = true;
    });
    hunting.get_option("--shrink-time")
        ->description("The seconds that shrinking may go on after the end; the default is 60");
    hunting.get_option("--resume")->description("Add to the hunt that is in the directory");

    CLI::App& submitting =
        command("submit", "Split a run into shards, and give them to a Slurm cluster", submit);
    run_options(submitting);
    whole(submitting, "--shards", arguments_.shards, 1, 1000, "The size of the array")->required();
    repeated(submitting, "--sbatch", arguments_.sbatch_options,
             "An option for sbatch, as in --sbatch=--partition=short", "OPTION");

    CLI::App& checking =
        command("self-check", "Check that Plumbline fails wrong answers, and passes right ones", self_check);
    selection_options(checking);

    CLI::App& examining =
        command("cross-examine", "List random cases that every browser fails, where Plumbline may be wrong",
                cross_examine);
    repeated(examining, "--on", arguments_.browsers, "The default is chromium, firefox and webkit",
             "BROWSER,...")
        ->delimiter(',');
    selection_options(examining);

    CLI::App& covering = command("coverage", "Count the cases that have each pair of features", coverage);
    covering.add_flag("--json", arguments_.json, "Every pair, as one JSON object a line");
    selection_options(covering);
  }

  void add_result_commands() {
    CLI::App& shrinking =
        command("shrink", "Simplify failing cases, and write a page and a bug report for each", shrink_case);
    one_input(shrinking, "DIR", "A result directory")->required();
    text(shrinking, "ID", arguments_.id, "One case; without it, every finding, with no limit on the time",
         "");
    connection_options(shrinking);

    CLI::App& merging = command("merge", "Join the shards of a run that was split", merge_shards);
    inputs(merging, "DIR", "Every shard")->required();
    output(merging, "The result directory", "DIR");
    merging.add_flag("--overwrite", plan_.overwrite, "Replace the results that are in the directory");
    path(merging, "--baseline", plan_.baseline, "As for run", "PATH");

    CLI::App& reporting =
        command("report", "Build one site that compares runs, or a file for another tool", report);
    inputs(reporting, "DIR", "Result directories")->required();
    output(reporting, "The site's folder, or the file", "SITE");
    format(reporting, {"html", "junit", "wptreport"});
    text(reporting, "--wpt-revision", arguments_.id, "The web-platform-tests commit that a wptreport names",
         "HASH");

    CLI::App& recording = command(
        "baseline", "Record a run's failures, so that later runs fail only on new ones", write_baseline);
    one_input(recording, "DIR", "A result directory")->required();
    output(recording, "The baseline; its reasons and links are kept", "FILE");

    CLI::App& exporting =
        command("export", "Write a run's findings, or any cases, as web-platform-tests files", export_tests);
    one_input(exporting, "RESULTS", "A result directory, for one test of each of its findings");
    output(exporting, "Where to write", "DIR");
    selection_options(exporting);
  }

  void read_shard(Text value) {
    const std::size_t slash = std::min(value.find('/'), value.size());
    const long shard = Json(value.substr(0, slash)).to_long();
    const long shards = Json(value.substr(std::min(slash + 1, value.size()))).to_long();
    if (shard < 1 || shard > shards || shards > 100'000)
      throw InputError("--shard takes I/N with I from 1 to N, not '" + value + "'");
    plan_.selection.shard = static_cast<int>(shard);
    plan_.selection.shards = static_cast<int>(shards);
  }

  void read_box(Text value) {
    const std::size_t cross = value.find_first_of("x,");
    if (cross == std::string::npos) throw InputError("--box takes WIDTHxHEIGHT, not '" + value + "'");
    arguments_.query.set("box", Json::array_of(std::array{value.substr(0, cross), value.substr(cross + 1)}));
  }

  /// VALUE is a whole query, a case's id or a CSS value. The other options are members that go on top of it.
  void finish_query() {
    const Json options = std::move(arguments_.query);
    const auto name = CaseName::of(value_);
    const bool is_whole = name || value_.starts_with('{');
    Json& query = arguments_.query = name       ? name->query()
                                     : is_whole ? Json::parse(value_)
                                                : Json::object({{"op", "compute"}, {"value", value_}});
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

  void finish_options() {
    arguments_.paths.assign(inputs_.begin(), inputs_.end());
    if (app_.got_subcommand("explain")) finish_query();
    Selection& selection = plan_.selection;
    for (Text op : selection.ops) {
      if (std::find(op_names.begin(), op_names.end(), op) == op_names.end()) {
        throw InputError(fmt::format("--op takes one of {}, not '{}'", fmt::join(op_names, ", "), op));
      }
    }
    const Library* library = library_named(plan_.engine.kind);
    if (plan_.output.empty() && !plan_.engine.kind.empty())
      plan_.output = "plumbline-results/" + safe_file_name(plan_.engine.kind);
    if (library != nullptr) take_defaults_from(*library);
    for (const auto& globs : {selection.rule_globs, selection.without}) {
      for (Text glob : globs) {
        const auto matches = [&](const Rule& rule) { return matches_any({glob}, rule.id); };
        if (std::none_of(rules().begin(), rules().end(), matches))
          throw InputError("no rule matches '" + glob + "'; see plumbline rules");
      }
    }

    for (Text assignment : preferences_) plan_.engine.conditions.add_preference(assignment);
    std::erase(plan_.engine.conditions.arguments, "");
    if (!failed_in_.empty()) take_over_conditions(Summary::of(failed_in_));
    hold_to(load_stored_cases(selection, failed_in_, plan_.engine));
  }

  void take_defaults_from(const Library& library) {
    library.lend_to(plan_.engine);
    if (!precision_) precision_ = library.precision;
    if (!plan_.standard.printed_digits) plan_.standard.printed_digits = library.printed_digits;
    plan_.selection.only_2d = plan_.selection.only_2d || library.only_2d;
    std::ranges::copy(library.without, std::back_inserter(plan_.selection.without));
  }

  /// An engine is asked its own failures again as it was then, unless the options say otherwise. Some
  /// conditions can run programs, and a directory may come from anyone.
  void take_over_conditions(const Summary& summary) {
    if (summary.launch.kind != plan_.engine.kind) return;
    const CLI::App& given = *app_.get_subcommands().front();
    const Conditions& earlier = summary.conditions;
    Conditions& conditions = plan_.engine.conditions;
    if (given.count("--compositing") == 0) conditions.uses_gpu = earlier.uses_gpu;
    if (given.count("--scale") == 0) conditions.scale = earlier.scale;
    if (given.count("--browser-arg") + given.count("--pref") + given.count("--script") > 0) return;
    if (earlier.arguments.empty() && earlier.preferences.size() == 0 && earlier.scripts.empty()) return;
    require_own_launch(engine_options_of(summary), failed_in_);
    std::tie(conditions.arguments, conditions.preferences, conditions.scripts) =
        std::tie(earlier.arguments, earlier.preferences, earlier.scripts);
  }

  /// Cases that come from a file or an earlier run bring their standard, apart from what the options change.
  void hold_to(Standard standard) {
    const Standard& given = plan_.standard;
    standard.settings.profile = profile_.value_or(standard.settings.profile);
    standard.settings.only_2d = standard.settings.only_2d || given.settings.only_2d;
    for (Text reading : readings_) standard.settings.pin(reading);
    standard.precision = precision_.value_or(standard.precision);
    if (given.printed_digits) standard.printed_digits = given.printed_digits;
    standard.is_strict = standard.is_strict || given.is_strict;
    standard.settings.device_scale = plan_.engine.conditions.scale;
    standard.without = plan_.selection.without;
    standard.is_without_3d = plan_.selection.only_2d && !standard.settings.only_2d;
    plan_.standard = standard;
    plan_.engine.printed_digits = standard.printed_digits;
  }

  std::vector<std::string> words_;
  CLI::App app_{"Plumbline finds bugs in how programs implement CSS Transforms", "plumbline"};
  std::map<std::string, int (*)(const Arguments&)> actions_;
  Arguments arguments_;
  RunPlan& plan_ = arguments_.plan;
  std::vector<std::string> inputs_;
  std::string value_;
  std::vector<std::string> readings_;
  std::vector<std::string> preferences_;
  std::optional<Precision> precision_;
  std::optional<Profile> profile_;
  std::filesystem::path failed_in_;
};

}  // namespace

int dispatch(std::vector<std::string> words) { return CommandLine(std::move(words)).run(); }

}  // namespace plumbline::cli
