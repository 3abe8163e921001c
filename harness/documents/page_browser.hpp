#pragma once

#include <mutex>

#include "harness/engines/browser.hpp"

namespace plumbline {

/// This is a Chromium that lays pages out. It gets the files of one folder, and cannot reach any other
/// address.
class PageBrowser {
 public:
  /// Of the options, it takes the programs and the timeout.
  explicit PageBrowser(const EngineOptions& options);

  /// Returns what read_page.js finds. `folder` holds the page and all that it may load. Throws
  /// EngineUnavailable if there is no browser, and EngineFault with the cause if the page cannot be read.
  [[nodiscard]] Json read(const std::filesystem::path& page, const std::filesystem::path& folder);

 private:
  [[nodiscard]] std::optional<FileServer::File> file_at(const std::string& path);

  EngineOptions options_;
  std::mutex mutex_;
  std::filesystem::path folder_;
  std::filesystem::path page_;
  FileServer server_;
  std::unique_ptr<Session> session_;
};

}  // namespace plumbline
