#include "harness/cli/options.hpp"
#include "harness/run/terminal.hpp"
#include "harness/system/cleanup.hpp"
#include "harness/system/network.hpp"

int main(int argc, char** argv) {
  using namespace plumbline;
  const auto complain = [](const std::exception& error, int status) {
    std::fflush(stdout);
    std::fputs(("plumbline: " + printable(error.what(), 1000) + '\n').c_str(), stderr);
    return status;
  };
  try {
    return cli::dispatch({argv + 1, argv + argc});
  } catch (const Interrupted& interrupted) {
    return complain(interrupted, 128 + interrupted.signal);
  } catch (const EngineUnavailable& error) {
    return complain(error, engine_unusable);
  } catch (const EngineFault& error) {
    return complain(error, engine_unusable);
  } catch (const std::exception& error) {
    return complain(error, bad_input);
  }
}
