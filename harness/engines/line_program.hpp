#pragma once

#include "harness/engines/answer_lines.hpp"
#include "harness/engines/engine.hpp"

namespace plumbline {

/// This is a program that reads one JSON request a line, and writes one reply a line with the same id.
class LineProgram {
 public:
  /// Of the options, it takes the command, the timeout and whether one process serves every batch.
  explicit LineProgram(EngineOptions options) : options_(std::move(options)) {}

  [[nodiscard]] Replies ask(std::span<const Json> requests);
  void stop() { persistent_.reset(); }
  [[nodiscard]] std::vector<std::string> notes() const { return strays_.describe(); }

 private:
  EngineOptions options_;
  std::unique_ptr<Process> persistent_;
  Strays strays_;
};

}  // namespace plumbline
