#pragma once

#include "harness/cli/commands.hpp"

namespace plumbline::cli {

/// Reads the command line, without the program's name, and runs its command.
[[nodiscard]] int dispatch(std::vector<std::string> words);

}  // namespace plumbline::cli
