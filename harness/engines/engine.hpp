#pragma once

#include <memory>
#include <span>

#include <boost/core/noncopyable.hpp>

#include "cases/case.hpp"
#include "cases/results/summary.hpp"
#include "harness/engines/kinds.hpp"
#include "harness/judge/reply.hpp"
#include "harness/routes/route.hpp"
#include "harness/system/embedded.hpp"
#include "harness/system/process.hpp"
#include "oracle/judge/printing.hpp"

namespace plumbline {

/// These are all that the user says of an engine. A summary keeps the launch and the conditions.
struct EngineOptions : Launch {
  std::string url;
  std::string capabilities = "{}";
  std::string file;
  std::string listen = "127.0.0.1";
  int port = 0;
  double timeout = 30;
  std::optional<int> printed_digits;
  Conditions conditions;

  [[nodiscard]] int css_digits() const { return printed_digits.value_or(usual_css_digits); }
  [[nodiscard]] const EngineKind& traits() const { return kind_named(kind); }
};

/// What an engine turned out to be, once started.
struct Identity {
  std::string name;
  std::string version;
  /// What calibration found, for the summary.
  Json calibration;
  /// What it draws with; empty if that is not known.
  std::string renderer;
};

/// What came of one batch.
struct Replies {
  /// In the order of the cases. A case that was not answered has an empty one.
  std::vector<Reply> each;
  /// How the engine crashed or hung, if it did.
  std::string fault;
  /// A silence may only mean that the batch was large. The harness ends a browser that outgrows its memory.
  enum class Origin { engine, silence, harness } origin = Origin::engine;
};

class Engine : boost::noncopyable {
 public:
  virtual ~Engine() = default;

  /// Throws EngineUnavailable.
  virtual Identity start() = 0;
  /// Starts the engine if it is not running, as after a fault.
  virtual Replies ask(std::span<const Case* const> cases) = 0;
  /// Ends the engine's process if it has one, so that the next batch starts with nothing remembered.
  virtual void stop() {}
  /// Whether a start takes seconds, as a browser's does.
  [[nodiscard]] virtual bool is_slow_to_start() const { return false; }
  /// Says that the cases which the last fault left unanswered will not be asked again.
  virtual void forget_fault() {}
  /// Sets how long a browser may take over a page of scenes. At first that is its timeout.
  virtual void allow_for_page(Seconds /*longest*/) {}
  /// Things for the user to know that belong to no case.
  [[nodiscard]] virtual std::vector<std::string> notes() const { return {}; }
};

/// Throws InputError if the options do not fit the kind.
[[nodiscard]] std::unique_ptr<Engine> make_engine(const EngineOptions& options, const Settings& settings);

[[nodiscard]] std::unique_ptr<Engine> make_exec(const EngineOptions& options, const Settings& settings);
[[nodiscard]] std::unique_ptr<Engine> make_answers(const EngineOptions& options, const Settings& settings);
[[nodiscard]] std::unique_ptr<Engine> make_page(const EngineOptions& options);
[[nodiscard]] std::unique_ptr<Engine> make_renderer(const EngineOptions& options, const Settings& settings);
[[nodiscard]] std::unique_ptr<Engine> make_rewriter(const EngineOptions& options, const Settings& settings);

[[nodiscard]] std::unique_ptr<Engine> routed(std::unique_ptr<Engine> engine, Route route,
                                             const Settings& settings);

/// The document in which a rewriter gets this query. `input` is the value of --input.
[[nodiscard]] std::string rewriter_input(const Query& query, std::string_view input);

[[nodiscard]] bool mentions(const std::vector<std::string>& command, std::string_view placeholder);
/// With {input}, {output} and {scale} replaced.
[[nodiscard]] std::vector<std::string> with_paths(std::vector<std::string> command, const std::string& input,
                                                  const std::string& output, double scale = 1);

/// The program's own name, or its script's if the program is an interpreter.
[[nodiscard]] std::string name_of_command(const std::vector<std::string>& command);

}  // namespace plumbline
