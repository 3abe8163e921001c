#include "cases/rules/catalogue.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>

namespace plumbline {

std::string_view rule_file(std::string_view name);

namespace {

std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::size_t end = std::min(text.find(separator), text.size());
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(std::min(end + separator.size(), text.size()));
  return taken;
}

/// cases/rules/README.md describes the format.
class Catalogue {
 public:
  std::vector<Rule> rules;
  Grammar grammar;

  Catalogue() {
    for (const char* name : {"sections", "values", "parse", "compute", "matrix", "interpolate", "compose",
                             "svg", "api", "scenes", "painting", "mixed", "changes"}) {
      for (std::string_view text = rule_file("rules/" + std::string(name) + ".rules"); !text.empty();) {
        read_line(take_until(text, "\n"));
      }
    }
  }

 private:
  struct Document {
    std::string_view name;
    std::string_view url;
  };

  void read_line(std::string_view line) {
    if (line.empty() || line.starts_with('#')) return;
    if (line.starts_with("  ")) return grammar.add_alternative(production_, line.substr(2));
    const std::string_view keyword = take_until(line, " ");
    if (keyword == "document") {
      const std::string_view key = take_until(line, " ");
      const std::string_view url = take_until(line, " ");
      documents_[key] = {line, url};
    } else if (keyword == "section") {
      const std::string_view key = take_until(line, " #");
      anchors_[key] = line;
    } else if (keyword == "area") {
      for (std::string_view groups = take_until(line, ": "); !groups.empty();)
        areas_[take_until(groups, " ")] = line;
    } else if (keyword == "define") {
      production_ = line;
    } else if (keyword == "rule") {
      production_ = take_until(line, " ");
      rules.push_back({.id = production_,
                       .title = line,
                       .area = areas_.at(production_.substr(0, production_.find('.')))});
    } else if (keyword == "cites") {
      cite(rules.back(), take_until(line, "; 2012 "));
      rules.back().section_2012 = line;
    } else if (keyword == "with") {
      rules.back().condition = line;
    } else if (keyword == "evidence") {
      while (!line.empty()) rules.back().evidence.push_back(take_until(line, " "));
    } else if (keyword == "grounds") {
      const auto* name = std::ranges::find(grounds_names, take_until(line, " "));
      if (name == grounds_names.end()) throw std::logic_error("a rule file has unknown grounds");
      rules.back().authority = {static_cast<Grounds>(name - grounds_names.begin()), line};
    } else if (keyword == "weight") {
      rules.back().weight = std::stoi(std::string(line));
    } else {
      throw std::logic_error("a rule file has the unknown keyword " + std::string(keyword));
    }
  }

  void cite(Rule& rule, std::string_view section) const {
    rule.section_title = anchors_.at(section);
    const std::string_view anchor = take_until(rule.section_title, " ");
    const Document& document = documents_.at(take_until(section, " "));
    rule.section = std::string(document.name) + " §" + std::string(section);
    rule.url = std::string(document.url) + "#" + std::string(anchor);
  }

  std::string_view production_;
  std::map<std::string_view, Document> documents_;
  /// Each anchor is followed by its section's title.
  std::map<std::string_view, std::string_view> anchors_;
  std::map<std::string_view, std::string_view> areas_;
};

const Catalogue& catalogue() {
  static const Catalogue instance;
  return instance;
}

}  // namespace

std::span<const Rule> rules() { return catalogue().rules; }

const Rule* rule_named(std::string_view id) {
  for (const Rule& rule : rules()) {
    if (rule.id == id) return &rule;
  }
  return nullptr;
}

Citation Citation::of(const Rule& rule, Profile profile) {
  if (profile == Profile::current) return {rule.section, rule.section_title, rule.url};
  return {"CSS Transforms, draft of 2012", rule.section_2012,
          "https://www.w3.org/TR/2012/WD-css3-transforms-20120228/"};
}

std::vector<std::string> issue_links(const Authority& authority) {
  std::vector<std::string> links;
  for (std::string_view rest = authority.issues; !rest.empty();) {
    std::string& link = links.emplace_back("https://github.com/w3c/");
    link.append(take_until(rest, "/")).append("/issues/");
    link.append(take_until(rest, " "));
  }
  return links;
}

const Grammar& case_grammar() { return catalogue().grammar; }

}  // namespace plumbline
