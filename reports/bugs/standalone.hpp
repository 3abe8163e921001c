#pragma once

#include "oracle/query/query.hpp"
#include "reports/bugs/bug.hpp"

namespace plumbline {

/// Returns a PNG file of the scene as the specification gives it, in device pixels.
[[nodiscard]] std::string expected_picture(const Query& query, const Settings& settings);

/// A page that needs nothing else, and shows what is expected beside what the reader's browser does. With the
/// query ?live-only it shows nothing that was recorded, and in a frame it posts its height to the parent.
[[nodiscard]] std::string standalone_page(const Result& result, const Summary& summary, const Bug& bug);

/// Writes case.html and bug.md beside the shrunk case in that folder.
void write_bug_files(const std::filesystem::path& folder, const Finding& finding, const Summary& summary);

}  // namespace plumbline
