#pragma once

#include "harness/judge/judge.hpp"
#include "harness/run/engine_pool.hpp"

namespace plumbline {

/// A case, asked and judged.
struct Examined {
  Result result;
  /// Names and contents of the files that the line refers to.
  std::vector<std::pair<std::string, std::string>> files;
  /// It came close to failing: by a tolerance or by a branch.
  bool is_close = false;

  void write_files(const std::filesystem::path& folder) const;
};

/// Asks the engine and judges its answers. Each failure is asked again, and is flaky if it then passes.
[[nodiscard]] std::vector<Examined> examine(std::span<const Case> cases, EnginePool& engines,
                                            const Standard& standard);

}  // namespace plumbline
