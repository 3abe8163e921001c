#include <fmt/format.h>

#include <cmath>
#include <pugixml.hpp>
#include <sstream>

#include "cases/io/answers.hpp"
#include "cases/io/files.hpp"
#include "harness/engines/engine.hpp"
#include "harness/engines/style_sheet.hpp"
#include "harness/judge/printing.hpp"
#include "harness/system/cleanup.hpp"
#include "oracle/limits.hpp"

namespace plumbline {
namespace {

constexpr std::size_t longest_output = 64 << 20;

/// Whether a value stays one declaration when it is put in a style sheet.
bool is_self_contained(const std::optional<std::string>& value) {
  if (!value) return true;
  return value->find_first_of(";{}") == std::string::npos && value->find("/*") == std::string::npos &&
         std::count(value->begin(), value->end(), '(') == std::count(value->begin(), value->end(), ')');
}

/// How cases go into a document, and come out of its rewritten form.
class Format {
 public:
  virtual ~Format() = default;
  [[nodiscard]] virtual bool takes(const Query& query) const = 0;
  [[nodiscard]] virtual std::string write(const std::vector<Query>& queries) const = 0;
  /// Returns false if the text is not such a document at all.
  [[nodiscard]] virtual bool read(const std::string& text, std::vector<Query>& queries) const = 0;
};

class CssFormat final : public Format {
 public:
  [[nodiscard]] bool takes(const Query& query) const override {
    const Animation& animation = query.animation;
    if (involves_svg(query.via) || !query.style.empty() || animation.interruption ||
        !animation.keyframes.empty())
      return false;
    if (query.op == Op::compute) return is_self_contained(query.value);
    return query.op == Op::interpolate && !animation.uses_composition() &&
           is_self_contained(animation.from.value) && is_self_contained(animation.to.value) &&
           is_self_contained(animation.underlying);
  }

  [[nodiscard]] std::string write(const std::vector<Query>& queries) const override {
    std::string sheet;
    for (std::size_t index = 0; index < queries.size(); ++index) {
      const Query& query = queries[index];
      const auto block = [&](std::string_view prelude, const std::optional<std::string>& value,
                             std::string_view more = {}) {
        if (value || !more.empty())
          sheet += fmt::format("{} {{ {}{}}}\n", prelude,
                               value ? fmt::format("{}: {}; ", name_of(query.property), *value) : "", more);
      };
      if (query.op == Op::compute) {
        block(fmt::format(".c{}", index), query.value);
        continue;
      }
      block(fmt::format(".c{}", index), query.animation.underlying,
            fmt::format("animation-name: k{}; ", index));
      sheet += fmt::format("@keyframes k{} {{\n", index);
      block("  from", query.animation.from.value);
      block("  to", query.animation.to.value);
      sheet += "}\n";
    }
    return sheet;
  }

  [[nodiscard]] bool read(const std::string& text, std::vector<Query>& queries) const override {
    StyleSheet sheet = StyleSheet::parse(text);
    for (std::size_t index = 0; index < queries.size(); ++index) {
      Query& query = queries[index];
      const auto value_in = [&](const Declarations& block) {
        const std::string* value = find_declaration(block, name_of(query.property));
        return value != nullptr ? std::optional(*value) : std::nullopt;
      };
      const Declarations& rule = sheet.rules[fmt::format(".c{}", index)];
      // A minifier may rename keyframes, or share them between rules.
      const std::string* name = find_declaration(rule, "animation-name");
      auto& frames = sheet.keyframes[name != nullptr ? *name : fmt::format("k{}", index)];
      query.value = value_in(rule).value_or("initial");
      query.animation = {
          {value_in(frames["from"])}, {value_in(frames["to"])}, query.animation.progress, value_in(rule)};
    }
    return true;
  }
};

/// Each case is a `use` element, which a minifier has no other way to transform. Its link names the case.
class SvgFormat final : public Format {
 public:
  [[nodiscard]] bool takes(const Query& query) const override {
    return query.op == Op::svg_transform && query.style.empty() && !query.svg_animation &&
           !query.css_animation && query.calls.empty();
  }

  [[nodiscard]] std::string write(const std::vector<Query>& queries) const override {
    pugi::xml_document document;
    pugi::xml_node svg = document.append_child("svg");
    svg.append_attribute("xmlns") = "http://www.w3.org/2000/svg";
    for (std::size_t index = 0; index < queries.size(); ++index) {
      pugi::xml_node use = svg.append_child("use");
      use.append_attribute("href") = fmt::format("{}{}", link, index).c_str();
      use.append_attribute("transform") = queries[index].value.c_str();
    }
    std::ostringstream text;
    document.print(text);
    return text.str();
  }

  [[nodiscard]] bool read(const std::string& text, std::vector<Query>& queries) const override {
    pugi::xml_document document;
    if (!document.load_string(text.c_str())) return false;
    // An element that is gone is not painted, like one whose matrix is zero.
    for (Query& query : queries) query.value = "scale(0)";
    for (const pugi::xpath_node& found : document.select_nodes("//use")) {
      const std::string_view target = found.node().attribute("href").value();
      const auto index =
          static_cast<std::size_t>(Json(target.substr(std::min(link.size(), target.size()))).to_long());
      if (!target.starts_with(link) || index >= queries.size()) continue;
      queries[index].value.clear();
      for (pugi::xml_node each = found.node(); each != nullptr; each = each.parent()) {
        queries[index].value.insert(0, std::string(each.attribute("transform").value()) + " ");
      }
    }
    return true;
  }

 private:
  static constexpr std::string_view link = "cases.svg#c";
};

/// A minifier or compiler. Its answer to a case is what the oracle makes of its output.
class Rewriter final : public Engine {
 public:
  Rewriter(EngineOptions options, Settings settings)
      : options_(std::move(options)), settings_(std::move(settings)) {
    if (options_.input.empty()) options_.input = "css";
    if (options_.input == "html") throw InputError("a rewriter takes --input css or --input svg");
    format_ = options_.input == "css" ? std::unique_ptr<Format>(std::make_unique<CssFormat>())
                                      : std::make_unique<SvgFormat>();
    // What the text means does not depend on the rewriter, so only the oracle's own readings apply.
    settings_.pinned.fill(true);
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
    const std::string output = rewrite(format_->write(queries), replies.fault);
    if (replies.fault.empty() && !format_->read(output, queries))
      replies.fault = "the rewriter's output is not " + options_.input;
    for (std::size_t i = 0; i < taken.size() && replies.fault.empty(); ++i)
      replies.each[taken[i]] = meaning_of(cases[taken[i]]->query, queries[i]);
    return replies;
  }

 private:
  [[nodiscard]] int printed_digits() const { return options_.printed_digits.value_or(usual_css_digits); }

  /// Rounding may move the result through the query's own numbers, and again through those that it is
  /// rewritten with. Those are the rewriter's choice, so they count only up to what the query allows: the
  /// same numbers in another unit, which may cost a digit, or folded into a turn, two scales and a skew.
  [[nodiscard]] std::vector<double> slack_between(const Numbers& before, const Numbers& after) const {
    std::vector<double> slack;
    for (std::size_t i = 0; i < before.values.size() && i < after.values.size(); ++i) {
      const double own = before.tolerances[i].f64;
      const double most = 10 * own + 5 * half_unit(1, printed_digits()) * before.size_of_part(i);
      slack.push_back(own + std::min(after.tolerances[i].f64, most));
    }
    return slack;
  }

  /// Minifiers round to a number of digits or of decimals, so the coarser of the two is allowed.
  [[nodiscard]] Expectation with_rounding(const Query& query) const {
    return expectation(query, settings_, [digits = printed_digits()](const Decimal& number) {
      return number.is_zero()
                 ? 0
                 : std::max(half_unit(number.to_double(), digits), 0.5 * std::pow(10.0, -digits));
    });
  }

  [[nodiscard]] Reply refusal_of(const Query& query) const {
    if (!format_->takes(query))
      return Reply::unsupported("cases that cannot be written as " + options_.input);
    const Expectation rounded = with_rounding(query);
    if (!rounded.accept.empty() && !rounded.accept.front().flags.front().second)
      return Reply::unsupported("invalid values, which a rewriter may drop or refuse");
    const auto differs = [&](const Answer& each) {
      return each.text != rounded.accept.front().text && each.find("numbers") == nullptr;
    };
    if (!rounded.no_evidence.f32.empty() ||
        std::any_of(rounded.accept.begin(), rounded.accept.end(), differs)) {
      return Reply::unsupported("cases that rounding alone could carry across a branch");
    }
    return {};
  }

  [[nodiscard]] Reply meaning_of(const Query& original, const Query& rewritten) const {
    const Animation& animation = rewritten.animation;
    const std::string shown =
        original.op == Op::interpolate
            ? animation.from.value.value_or("(neutral)") + " to " + animation.to.value.value_or("(neutral)")
            : rewritten.value;
    try {
      const Expectation after = with_rounding(rewritten);
      if (after.accept.empty()) return {Json::object({{"valid", false}, {"rewritten", shown}})};
      const Answer& answer = after.accept.front();
      Reply reply{to_json(answer)};
      reply.answer.erase("reading");
      reply.answer.set("rewritten", shown);
      // Only the meaning must survive, not the spelling; but `none` means more than its matrix.
      const Expectation before = with_rounding(original);
      const bool keeps_none = (answer.form == "none") == (before.accept.front().form == "none");
      if (answer.find("matrix") != nullptr && keeps_none) reply.answer.erase("resolved");
      reply.is_rewritten = true;
      if (!answer.numbers.empty() && !before.accept.front().numbers.empty())
        reply.slack = slack_between(before.accept.front().numbers.front(), answer.numbers.front());
      return reply;
    } catch (const QueryError& error) {
      return {.error = std::string("the rewritten value cannot be read: ") + error.what()};
    }
  }

  /// Through {input} and {output} where the command names them, and otherwise its standard input and output.
  std::string rewrite(const std::string& document, std::string& fault) const {
    const ScratchFolder folder("rewrite");
    const std::filesystem::path input = folder.path / ("input." + options_.input);
    const std::filesystem::path output = folder.path / ("output." + options_.input);
    write_file(input, document);
    std::string text;
    Process process({with_paths(options_.command, input, output), {}, true});
    const Seconds patience(options_.timeout);
    const auto ending = process.exchange(
        mentions(options_.command, "{input}") ? std::string_view() : document, patience,
        [&](std::string_view more) {
          return (text += more).size() > longest_output ? Process::Heard::enough : Process::Heard::noise;
        });
    const auto exit = ending == Process::Ending::closed ? process.wait(patience) : std::nullopt;
    if (exit != "")
      fault = fmt::format("the rewriter {}; it said: {}", exit.value_or("hung, or flooded its output"),
                          process.log_tail());
    if (!fault.empty() || !mentions(options_.command, "{output}")) return text;
    if (!exists(output)) fault = "the rewriter wrote nothing to {output}";
    return fault.empty() ? read_file(output) : "";
  }

  EngineOptions options_;
  Settings settings_;
  std::unique_ptr<Format> format_;
};

}  // namespace

std::string rewriter_input(const Query& query, std::string_view input) {
  return input == "svg" ? SvgFormat().write({query}) : CssFormat().write({query});
}

std::unique_ptr<Engine> make_rewriter(const EngineOptions& options, const Settings& settings) {
  return std::make_unique<Rewriter>(options, settings);
}

}  // namespace plumbline
