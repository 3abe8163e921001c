#pragma once

#include <span>

#include "cases/results/conditions.hpp"

namespace plumbline {

class Engine;
struct EngineOptions;
struct Settings;

/// These are the traits of one kind of engine. Nothing else asks an engine for its kind by name.
struct EngineKind {
  /// A report ranks and compares engines of one family.
  enum class Family { browser, renderer, rewriter, library };

  std::string_view name;
  Family family = Family::browser;
  std::unique_ptr<Engine> (*make)(const EngineOptions&, const Settings&) = nullptr;
  /// Plumbline starts it as a browser, so it takes arguments and preferences, and has a second drawing path.
  bool is_launched = false;
  bool takes_command = false;
  bool may_persist = false;
  /// It can be asked new queries.
  bool is_live = true;
  /// A summary holds all that it takes to start it again.
  bool is_repeatable = true;
  bool may_have_copies = true;
  /// One copy leaves a processor idle while it waits for a frame or for its driver.
  bool gains_from_second_copy = false;
  /// It can read a page for importing.
  bool reads_pages = false;
  /// A batch is large enough to hide a round trip or a program's start, and small enough for a browser to lay
  /// out quickly. An engine that starts a program for each case gets small ones, so that results keep coming.
  std::size_t batch_size = 1000;

  [[nodiscard]] bool is_browser() const { return family == Family::browser; }
  /// Throws InputError if it cannot be set up so.
  void require_fit(const Conditions& conditions) const;
};

[[nodiscard]] std::span<const EngineKind> engine_kinds();
/// A kind that this release does not know has no name, and cannot be started.
[[nodiscard]] const EngineKind& kind_named(std::string_view name);

}  // namespace plumbline
