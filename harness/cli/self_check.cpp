#include "harness/selfcheck/self_check.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/cli/command_line.hpp"

namespace plumbline::cli {
namespace {

int self_check(const Arguments& arguments) {
  const SelfCheck check = SelfCheck::of(arguments.plan.selection, arguments.settings(), arguments.threads());
  const auto percent = [](long part, long whole) {
    return 100.0 * static_cast<double>(part) / static_cast<double>(std::max(whole, 1L));
  };
  std::vector<std::string_view> missed;
  for (const auto& [name, subject] : check.caught_by) {
    if (!subject) missed.push_back(name);
  }
  fmt::print("Cases: {}, of which {} ({:.2f}%) are no evidence at f32\n", check.cases, check.without_evidence,
             percent(check.without_evidence, check.cases));
  fmt::print("Deviations caught: {} of {}\n", check.caught_by.size() - missed.size(), check.caught_by.size());
  if (!missed.empty()) fmt::print("  missed: {}\n", fmt::join(missed, ", "));
  long own = 0;
  std::vector<std::string> misnamed;
  for (const auto& [name, given] : check.named) {
    own += given == name ? 1 : 0;
    if (given != name && !given.empty()) misnamed.push_back(fmt::format("{} is called {}", name, given));
  }
  fmt::print("Diagnosed from one failure: {} with their own name, {} with another's\n", own, misnamed.size());
  for (const std::string& each : misnamed) fmt::print("  {}\n", each);
  fmt::print("False failures: {} in {} answers of sound implementations\n", check.false_failure_count,
             check.sound_answers);
  for (const std::string& failure : check.false_failures) fmt::print("  {}\n", failure);
  std::vector<std::string> by_op;
  for (const auto& [op, count] : check.soundly_answered) by_op.push_back(fmt::format("{} {}", op, count));
  fmt::print("  accepted: {}\n", fmt::join(by_op, ", "));
  fmt::print("False passes: {} in {} answers of lazy engines, of which {} happened to be true\n",
             check.false_pass_count, check.lazy_answers, check.lucky_passes);
  for (const std::string& pass : check.false_passes) fmt::print("  {}\n", pass);
  fmt::print("Small errors caught, in the largest entry of each part:\n");
  for (const auto& [name, share] : check.sensitivity)
    fmt::print("  {:<30}{:6.1f}% of {}\n", name, percent(share.hits, share.tries), share.tries);
  return missed.empty() && misnamed.empty() && check.false_failure_count + check.false_pass_count == 0
             ? nothing_failed
             : case_failed;
}

}  // namespace

void add_self_check(CommandLine& line) {
  CLI::App& checking = line.command(
      "self-check", "Check that Plumbline fails wrong answers, and passes right ones", self_check);
  line.selection_options(checking);
}

}  // namespace plumbline::cli
