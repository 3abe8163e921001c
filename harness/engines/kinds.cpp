#include "harness/engines/kinds.hpp"

#include <fmt/format.h>

#include "harness/engines/browser.hpp"

namespace plumbline {
namespace {

template <auto Launch>
std::unique_ptr<Engine> make_browser_by(const EngineOptions& options, const Settings& /*settings*/) {
  return make_browser(options, Launch);
}

}  // namespace

std::span<const EngineKind> engine_kinds() {
  using enum EngineKind::Family;
  static const auto kinds = std::to_array<EngineKind>({
      {.name = "chromium",
       .make = make_browser_by<launch_chromium>,
       .is_launched = true,
       .gains_from_second_copy = true,
       .reads_pages = true},
      {.name = "firefox", .make = make_browser_by<launch_firefox>, .is_launched = true},
      {.name = "webkit", .make = make_browser_by<launch_webkit>, .is_launched = true},
      {.name = "webdriver", .make = make_browser_by<connect_webdriver>, .is_repeatable = false},
      {.name = "page",
       .make = [](const EngineOptions& options, const Settings&) { return make_page(options); },
       .may_have_copies = false},
      {.name = "exec", .family = library, .make = make_exec, .takes_command = true, .may_persist = true},
      {.name = "renderer",
       .family = renderer,
       .make = make_renderer,
       .takes_command = true,
       .may_persist = true,
       .batch_size = 50},
      {.name = "rewriter", .family = rewriter, .make = make_rewriter, .takes_command = true},
      {.name = "answers",
       .family = library,
       .make = make_answers,
       .is_live = false,
       .is_repeatable = false,
       .may_have_copies = false},
  });
  return kinds;
}

const EngineKind& kind_named(std::string_view name) {
  static const EngineKind unknown{.is_repeatable = false};
  const auto found = std::ranges::find(engine_kinds(), name, &EngineKind::name);
  return found != engine_kinds().end() ? *found : unknown;
}

void EngineKind::require_fit(const Conditions& conditions) const {
  const auto refuse_if = [&](bool is_wrong, const char* option, const char* takers) {
    if (is_wrong) throw InputError(fmt::format("{} is for {}, not for {}", option, takers, name));
  };
  for (const auto& [is_given, option] : {std::pair{conditions.uses_gpu, "--compositing gpu"},
                                         {!conditions.arguments.empty(), "--browser-arg"},
                                         {conditions.preferences.size() > 0, "--pref"}})
    refuse_if(is_given && !is_launched, option, "chromium, firefox and webkit");
  refuse_if(!conditions.scripts.empty() && !is_browser(), "--script", "browsers");
  refuse_if(conditions.scale != 1 && !is_browser() && family != Family::renderer, "--scale",
            "browsers and renderers");
}

}  // namespace plumbline
