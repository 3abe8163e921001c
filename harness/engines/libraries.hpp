#pragma once

#include "harness/engines/engine.hpp"

namespace plumbline {

/// A library is an engine that is known by its name. Its entry is in adapters/engines.json, and
/// docs/libraries.md explains each member.
struct Library : Launch {
  std::string reported_as;
  Names version_command;
  std::string install;
  std::optional<Precision> precision;
  std::optional<int> printed_digits;
  bool only_2d = false;
  Names without;
  Json by_design;

  /// Returns the version of the copy that the working directory leads to, or nothing if there is none.
  [[nodiscard]] std::optional<std::string> installed_version() const;
  /// Throws EngineUnavailable, with the command that installs it.
  [[nodiscard]] Identity identity() const;
  /// Gives the options its kind and command, and each of its traits that they do not state.
  void lend_to(EngineOptions& options) const;
  friend void list_members(Members& json, Library& library);
};

[[nodiscard]] const std::vector<Library>& libraries();
/// Returns null for any other name.
[[nodiscard]] const Library* library_named(std::string_view name);

}  // namespace plumbline
