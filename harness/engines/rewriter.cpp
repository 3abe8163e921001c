#include <fmt/format.h>

#include "cases/io/files.hpp"
#include "harness/engines/engine.hpp"
#include "harness/engines/rewriter_formats.hpp"
#include "harness/routes/route.hpp"
#include "harness/system/cleanup.hpp"
#include "oracle/judge/printing.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

constexpr std::size_t longest_output = limits::document_bytes;

std::unique_ptr<RewriterFormat> format_for(std::string_view input, const Settings& settings,
                                           int printed_digits) {
  if (input == "html") throw InputError("a rewriter takes --input css or --input svg");
  return (input == "svg" ? make_svg_format : make_css_format)(settings, printed_digits);
}

bool is_invalid(const Query& query, const Settings& settings) {
  const Answer own = answers(query, settings, {}).front();
  return !own.flags.empty() && own.flags.front() == std::pair<std::string_view, bool>{"valid", false};
}

std::string cases_not_written_as(const std::string& input) {
  return "cases that cannot be written as " + (input.empty() ? "css" : input);
}

/// A minifier or compiler. Its answer to a case is what the oracle makes of its output.
class Rewriter final : public Engine {
 public:
  Rewriter(EngineOptions options, const Settings& settings)
      : options_(std::move(options)),
        settings_(settings),
        meanings_(settings, options_.css_digits()),
        format_(format_for(options_.input, settings, options_.css_digits())) {
    if (options_.input.empty()) options_.input = "css";
  }

  Identity start() override { return {name_of_command(options_.command)}; }

  Replies ask(std::span<const Case* const> cases) override {
    Replies replies{std::vector<Reply>(cases.size())};
    std::vector<std::size_t> taken;
    std::vector<Query> queries;
    for (std::size_t index = 0; index < cases.size(); ++index) {
      replies.each[index] = refusal_of(cases[index]->query);
      if (!replies.each[index].is_empty()) continue;
      taken.push_back(index);
      queries.push_back(cases[index]->query);
    }
    if (queries.empty()) return replies;
    const std::string output = rewrite(format_->write(queries), replies);
    if (!replies.fault.empty()) return replies;
    try {
      std::vector<Reply> read = format_->read(output, queries);
      for (std::size_t i = 0; i < taken.size(); ++i) replies.each[taken[i]] = std::move(read[i]);
    } catch (const QueryError& error) {
      replies.fault = fmt::format("the rewriter's output is no {}: {}",
                                  options_.input == "css" ? "style sheet" : "SVG file", error.what());
    }
    return replies;
  }

 private:
  [[nodiscard]] Reply refusal_of(const Query& query) const {
    if (!query.scene && is_invalid(query, settings_))
      return Reply::unsupported("invalid values, which a rewriter may drop or refuse");
    if (!format_->takes(query)) return Reply::unsupported(cases_not_written_as(options_.input));
    if (query.scene ? !draw_without_tolerances(query, settings_, settings_.readings).undefined.empty()
                    : meanings_.is_unsteady(query))
      return Reply::unsupported(
          "cases that are undefined, or that rounding alone could carry across a branch");
    return {};
  }

  /// Through {input} and {output} where the command names them, and otherwise its standard input and output.
  std::string rewrite(const std::string& document, Replies& replies) const {
    std::string& fault = replies.fault;
    const ScratchFolder folder("rewrite");
    const std::filesystem::path input = folder.path / ("input." + options_.input);
    const std::filesystem::path output = folder.path / ("output." + options_.input);
    write_file(input, document);
    Process process({with_paths(options_.command, input, output), {}, true});
    const Seconds patience(options_.timeout);
    auto [text, ending] = process.read_all(
        mentions(options_.command, "{input}") ? std::string_view() : document, patience, longest_output);
    const auto exit = ending == Process::Ending::closed ? process.wait(patience) : std::nullopt;
    if (ending == Process::Ending::silent) replies.origin = Replies::Origin::silence;
    if (!exit || exit->status != 0)
      fault = fmt::format("the rewriter {}; it said: {}",
                          exit ? exit->in_words : "hung, or flooded its output", process.log_tail());
    if (!fault.empty() || !mentions(options_.command, "{output}")) return std::move(text);
    if (!exists(output)) fault = "the rewriter wrote nothing to {output}";
    return fault.empty() ? read_file(output) : "";
  }

  EngineOptions options_;
  Settings settings_;
  Meanings meanings_;
  std::unique_ptr<RewriterFormat> format_;
};

}  // namespace

std::string rewriter_input(const Query& query, std::string_view input) {
  return format_for(input, {}, usual_css_digits)->write({&query, 1});
}

std::unique_ptr<Engine> make_rewriter(const EngineOptions& options, const Settings& settings) {
  const bool is_svg = options.input == "svg";
  const auto is_direct = [is_svg](const Case& subject) {
    const Query& query = subject.query;
    return is_svg ? query.scene || (query.op == Op::svg_transform && query.style.empty())
                  : query.op != Op::parse;
  };
  const auto convert = [is_svg, settings](Query query) -> std::optional<Query> {
    if (is_svg) return is_invalid(query, settings) ? std::nullopt : as_shapes(query);
    query.op = Op::compute;
    return query;
  };
  return routed(std::make_unique<Rewriter>(options, settings),
                {is_direct, convert, cases_not_written_as(options.input)}, settings);
}

}  // namespace plumbline
