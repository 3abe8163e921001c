#pragma once

#include <set>

#include "cases/io/json.hpp"
#include "harness/system/cleanup.hpp"

namespace plumbline {

/// The files of a site, by their paths in it. They wait in a scratch folder until all of them are made.
class SiteFiles {
 public:
  void add(const std::string& path, std::string_view content);
  /// Fills templates/KIND.html, which gets the way back to the site's folder as `root`.
  void add_page(const std::string& path, const std::string& kind, Json data);
  /// Returns the path of this PNG file.
  std::string add_picture(std::string_view png);
  [[nodiscard]] bool has(const std::string& path) const { return paths_.contains(path); }
  [[nodiscard]] std::size_t bytes_of_pictures() const { return bytes_of_pictures_; }

  /// Takes the place of an earlier site. `folder` may be a result directory. Throws InputError, with nothing
  /// changed, if a file that is not Plumbline's is in the way.
  void publish(const std::filesystem::path& folder) const;

 private:
  ScratchFolder waiting_{"site"};
  std::set<std::string> paths_;
  std::size_t bytes_of_pictures_ = 0;
};

/// Returns a picture that a result names, or nothing if it is not a small file that Plumbline wrote into
/// that result directory.
[[nodiscard]] std::string picture_of_run(const std::filesystem::path& directory, const std::string& name);

}  // namespace plumbline
