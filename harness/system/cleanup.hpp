#pragma once

#include <exception>
#include <filesystem>

/// Leaves no process and no scratch file behind, however this program ends.
#include <boost/core/noncopyable.hpp>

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
class ScratchFolder : boost::noncopyable {
 public:
  explicit ScratchFolder(std::string_view stem, const std::filesystem::path& parent = {});
  ~ScratchFolder();

  const std::filesystem::path path;
};

/// Makes a folder, and keeps other Plumbline processes from writing a run or a report into it meanwhile.
/// Throws InputError if one is doing so.
class FolderLock : boost::noncopyable {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  ~FolderLock();

 private:
  int handle_;
};

/// A process group that is watched ends with this program. Only process.cpp needs these.
void watch_group(int group);
void forget_group(int group);

}  // namespace plumbline
