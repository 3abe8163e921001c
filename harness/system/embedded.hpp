#pragma once

#include <string_view>

namespace plumbline {

/// Returns a file of harness/ that is compiled into the program. CMakeLists.txt lists them.
[[nodiscard]] std::string_view harness_file(std::string_view name);

}  // namespace plumbline
