#pragma once

#include <filesystem>
#include <functional>

#include "cases/io/json.hpp"
#include "oracle/trace/settings.hpp"
#include "reports/causes.hpp"
#include "reports/verdict.hpp"

/// Reading a result directory. Each function throws InputError with the file, line and cause.
namespace plumbline {

/// The version of a result directory's format.
inline constexpr int result_format = 1;

[[nodiscard]] Json read_summary(const std::filesystem::path& directory);

/// A last line that a killed run left unfinished is passed over. At the end it throws if the results are not
/// those that the summary counts, so a caller writes nothing until it has returned.
void for_each_result(const std::filesystem::path& directory,
                     const std::function<void(const Json&, Verdict)>& visit);

[[nodiscard]] Json to_json(const Counts& counts);

/// "3 pass, 0 contested, 1 fail, 0 skip, 0 error"
[[nodiscard]] std::string counts_in_words(const Counts& counts);
/// What a run held its engine to, as in "f64, matrix-2d=shear, strict".
[[nodiscard]] std::string standard_in_words(const Json& summary);
/// How a run's conditions differ from the default, as in "gpu, scale 2"; empty if they do not.
[[nodiscard]] std::string conditions_in_words(const Json& summary);
/// Both of those. Runs are like for like only if this is the same.
[[nodiscard]] std::string terms_in_words(const Json& summary);

/// Names the subset and the rules that a run has left out; empty if it has left out none.
[[nodiscard]] std::string omissions_in_words(const Json& summary);

[[nodiscard]] Profile profile_of(const Json& summary);
/// "chromium 156.0"
[[nodiscard]] std::string engine_label(const Json& summary);

}  // namespace plumbline
