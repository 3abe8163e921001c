#include "harness/engines/browser.hpp"

#include <cstdlib>
#include <fstream>

#include "cases/io/pattern.hpp"
#include "harness/system/process.hpp"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

/// The name of the snap behind /snap/bin/NAME or /snap/bin/NAME.COMMAND, if the text has such a path.
std::string snap_named_in(const std::string& text) {
  static const Pattern command("/snap/bin/([a-z0-9-]+)");
  const auto found = command.first_in(text);
  return found.empty() ? "" : found[1];
}

/// The program is such a path, a link to one or to the snap command itself, or as on Ubuntu a script that
/// runs one.
std::string snap_behind(fs::path program) {
  constexpr int most_links = 10;
  for (int links = 0; links < most_links; ++links) {
    if (std::string name = snap_named_in(program); !name.empty()) return name;
    if (!is_symlink(program)) break;
    const fs::path target = (program.parent_path() / read_symlink(program)).lexically_normal();
    if (target.filename() == "snap") return program.stem();
    program = target;
  }
  constexpr std::size_t longest_script = 1 << 14;
  std::string start(longest_script, '\0');
  std::ifstream(program).read(start.data(), longest_script);
  return start.starts_with("#!") ? snap_named_in(start) : "";
}

}  // namespace

fs::path snap_folder_of(const fs::path& program) {
  const fs::path home = environment_variable("HOME");
  const std::string snap = snap_behind(program);
  return snap.empty() || home.empty() ? fs::path() : home / "snap" / snap / "common";
}

}  // namespace plumbline
