#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

/// These are private to the POSIX host.
namespace plumbline {

/// Returns the end to read and the end to write. Throws EngineUnavailable.
[[nodiscard]] std::array<int, 2> open_pipe();
/// Starts a program in a process group of its own, and returns its id. It takes over the descriptors `input`
/// and `output`. Its errors go to `log`, and so does its output if `output` is -1. Throws EngineUnavailable.
[[nodiscard]] int spawn(std::vector<std::string> command,
                        const std::map<std::string, std::string>& changes_to_environment, int input,
                        int output, const std::filesystem::path& log);

}  // namespace plumbline
