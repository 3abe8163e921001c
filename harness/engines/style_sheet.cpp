#include "harness/engines/style_sheet.hpp"

#include <algorithm>
#include <cctype>
#include <functional>

namespace plumbline {
namespace {

std::string trimmed(std::string_view text) {
  constexpr std::string_view space = " \t\r\n\f";
  text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
  return std::string(text.substr(0, text.find_last_not_of(space) + 1));
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.push_back(trimmed(text.substr(0, end)));
  }
  return parts;
}

std::string without_comments(std::string_view text) {
  std::string result;
  for (std::size_t open = text.find("/*"); open != std::string_view::npos; open = text.find("/*")) {
    result.append(text.substr(0, open)) += ' ';
    text.remove_prefix(std::min(text.find("*/", open + 2), text.size() - 2) + 2);
  }
  return result.append(text);
}

void for_each_block(std::string_view text,
                    const std::function<void(const std::string&, std::string_view)>& visit) {
  for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
    std::size_t end = open + 1;
    for (int depth = 1; end < text.size() && depth > 0; ++end)
      depth += text[end] == '{' ? 1 : text[end] == '}' ? -1 : 0;
    // A statement such as @charset may stand before the prelude.
    visit(split(text.substr(0, open), ';').back(), text.substr(open + 1, end - open - 2));
    text.remove_prefix(end);
  }
}

void add_rule(std::map<std::string, Declarations>& rules, const std::string& prelude, std::string_view body) {
  const Declarations declarations = parse_declarations(body);
  for (const std::string& selector : split(prelude, ',')) {
    Declarations& target = rules[selector == "0%" ? "from" : selector == "100%" ? "to" : selector];
    target.insert(target.end(), declarations.begin(), declarations.end());
  }
}

}  // namespace

Declarations parse_declarations(std::string_view text) {
  Declarations declarations;
  for (const std::string& declaration : split(text, ';')) {
    const std::size_t colon = declaration.find(':');
    if (colon == std::string::npos) continue;
    std::string name = trimmed(declaration.substr(0, colon));
    std::transform(name.begin(), name.end(), name.begin(),
                   [](unsigned char each) { return std::tolower(each); });
    declarations.emplace_back(name, trimmed(declaration.substr(colon + 1)));
  }
  return declarations;
}

StyleSheet StyleSheet::parse(std::string_view text) {
  constexpr std::string_view keyframes_rule = "@keyframes";
  StyleSheet sheet;
  for_each_block(without_comments(text), [&](const std::string& prelude, std::string_view body) {
    if (!prelude.starts_with(keyframes_rule)) return add_rule(sheet.rules, prelude, body);
    auto& frames = sheet.keyframes[trimmed(prelude.substr(keyframes_rule.size()))];
    for_each_block(body, [&](const std::string& selectors, std::string_view block) {
      add_rule(frames, selectors, block);
    });
  });
  return sheet;
}

}  // namespace plumbline
