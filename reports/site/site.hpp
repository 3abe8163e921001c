#pragma once

#include <span>

#include "cases/results/tally.hpp"
#include "reports/site/files.hpp"

/// The report, as a static site (docs/reports.md). Each function throws InputError for a damaged run.
namespace plumbline {

void build_site(std::span<const std::filesystem::path> directories, SiteFiles& files);
/// For one run that has been read already.
void build_site(const Tally& run, SiteFiles& files);

}  // namespace plumbline
