#include <algorithm>
#include <cerrno>
#include <iostream>
#include <system_error>

#include "cases/io/phrases.hpp"

#include "harness/cli/command_line.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/network.hpp"

namespace plumbline::cli {
namespace {

int complain(std::string_view message, int status) {
  std::fflush(stdout);
  std::fputs(("plumbline: " + printable(message, 1000) + '\n').c_str(), stderr);
  return status;
}

int status_of(const std::vector<std::string>& words) {
  try {
    const int status = CommandLine(words).run();
    // What is printed waits in a buffer, so a full disk shows only now. A reader that has left is no fault.
    if ((std::cout.flush() && std::fflush(stdout) == 0 && std::ferror(stdout) == 0) || errno == EPIPE)
      return status;
    return complain("standard output: " + std::generic_category().message(errno), bad_input);
  } catch (const Interrupted& interrupted) {
    return complain(interrupted.what(), 128 + interrupted.signal);
  } catch (const EngineUnavailable& error) {
    return complain(error.what(), engine_unusable);
  } catch (const EngineFault& error) {
    return complain(error.what(), engine_unusable);
  } catch (const std::exception& error) {
    return complain(error.what(), bad_input);
  }
}

/// `git bisect run` takes any status from 1 to 127 for a bad commit, except 125 for one that cannot be
/// tested. From 128 it stops, which suits a mistake in the command that every commit would share.
int for_git_bisect(int status) {
  return status == engine_unusable ? 125 : status == bad_input ? 128 : status;
}

}  // namespace
}  // namespace plumbline::cli

int main(int argc, char** argv) {
  // Standard input is then read in blocks.
  std::ios::sync_with_stdio(false);
  const std::vector<std::string> words(argv + 1, argv + argc);
  // The option must also take effect when the rest of the command cannot be parsed.
  const auto own_words_end = std::find(words.begin(), words.end(), "--");
  const bool bisects = std::find(words.begin(), own_words_end, "--bisect") != own_words_end;
  const int status = plumbline::cli::status_of(words);
  return bisects ? plumbline::cli::for_git_bisect(status) : status;
}
