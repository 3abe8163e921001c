#pragma once

#include <functional>

#include "cases/case.hpp"

namespace plumbline {

/// Says of each candidate whether it still shows the fault.
using FaultTest = std::function<std::vector<bool>(std::span<const Case>)>;

/// Takes features out of the case, and rounds its numbers, for as long as it shows the fault. It keeps its
/// id.
[[nodiscard]] Case simplest_case(const Case& original, const FaultTest& shows_fault);

}  // namespace plumbline
