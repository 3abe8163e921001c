#pragma once

#include "reports/tally.hpp"

namespace plumbline {

/// The counts, findings, readings and baseline of a run, ending with the path of its report.
void print_summary(const Tally& run);

/// On standard error.
void warn(std::string_view message);

/// With control characters replaced, so that an engine's text cannot drive the terminal.
[[nodiscard]] std::string printable(std::string_view text, std::size_t longest = 300);

}  // namespace plumbline
