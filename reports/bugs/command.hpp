#pragma once

#include "cases/results/summary.hpp"

/// Commands that ask an engine again as the run with this summary did. Each is empty if it would need what a
/// summary does not keep, such as a WebDriver address.
namespace plumbline {

/// Whether a command names files on the machine that made the run by their whole paths, or by their names.
enum class LocalPaths { kept, hidden };

/// `selection` is the options that choose the cases.
[[nodiscard]] std::string command_for(const Summary& summary, const std::vector<std::string>& selection,
                                      LocalPaths paths = LocalPaths::kept);
/// It holds the query, and so needs no file.
[[nodiscard]] std::string command_for_query(const Summary& summary, const Json& query, LocalPaths paths);
/// It is also empty for a hunt, and for cases from the user's own files.
[[nodiscard]] std::string command_for_whole_run(const Summary& summary);

}  // namespace plumbline
