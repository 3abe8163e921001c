#pragma once

#include "harness/engines/engine.hpp"

/// A result directory may come from anyone, and names the programs that `shrink` would run. So the programs
/// that this user's own runs have started are listed elsewhere, in the user's state folder.
namespace plumbline {

/// Does nothing if the list cannot be written; the user must then name the command to `shrink`.
void remember_launch(const EngineOptions& options);

/// Throws InputError if the options, which come from that directory, name any program that no run of this
/// user's has started from the working folder.
void require_own_launch(const EngineOptions& options, const std::filesystem::path& directory);

}  // namespace plumbline
