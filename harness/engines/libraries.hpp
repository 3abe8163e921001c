#pragma once

#include "harness/engines/engine.hpp"

namespace plumbline {

/// A library is an engine that is known by its name. Its entry is in adapters/engines.json, and
/// docs/libraries.md explains each member.
[[nodiscard]] const std::vector<Json>& library_entries();
/// Returns null for any other name.
[[nodiscard]] const Json* library_named(std::string_view name);

/// Returns the version of the copy that the working directory leads to, or nothing if there is none.
[[nodiscard]] std::optional<std::string> installed_version(const Json& entry);
/// Throws EngineUnavailable, with the command that installs it.
[[nodiscard]] Identity identity_of_library(const Json& entry);

/// Gives the options the entry's kind and command, and each of its traits that they do not state.
void adopt_library(const Json& entry, EngineOptions& options);

}  // namespace plumbline
