#pragma once

#include <exception>
#include <filesystem>

/// Leaves no process and no scratch file behind, however this program ends.
namespace plumbline {

struct Interrupted : std::exception {
  int signal;
  explicit Interrupted(int signal) : signal(signal) {}
  [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }
};

/// From now on SIGINT, SIGTERM and SIGHUP end the watched groups, and make throw_if_interrupted throw.
void catch_interruptions();
void throw_if_interrupted();

/// A new name in this program's private folder, which is removed at the end.
[[nodiscard]] std::filesystem::path scratch_path(std::string_view stem);

/// A new folder there, or else in `parent`. It is removed with this object.
class ScratchFolder {
 public:
  explicit ScratchFolder(std::string_view stem, const std::filesystem::path& parent = {});
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path path;
};

void watch_group(int group);
void forget_group(int group);

}  // namespace plumbline
