#pragma once

#include "harness/engines/engine.hpp"

/// A result directory may come from anyone, and names the programs that `shrink` would run. So the programs
/// that this user's own runs have started are listed elsewhere, in the user's state folder.
namespace plumbline {

/// Does nothing if the list cannot be written; the user is then asked when it matters.
void remember_launch(const EngineOptions& options);

/// Prints the programs that these options from a result directory would run. At a terminal it then asks,
/// unless a run of this user's started the same ones from the same folder. Throws InputError if the user
/// declines.
void confirm_launch(const EngineOptions& options);

}  // namespace plumbline
