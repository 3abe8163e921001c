#pragma once

#include <string_view>

namespace plumbline {

/// Returns a file of reports/ that is compiled into the program. CMakeLists.txt lists them.
[[nodiscard]] std::string_view report_file(std::string_view name);

}  // namespace plumbline
