#include "reports/templates.hpp"

#include <mustache.hpp>

namespace plumbline {
namespace {

namespace mustache = kainjow::mustache;

mustache::data to_data(const Json& value) {
  if (value.is_array()) {
    mustache::data list(mustache::data::type::list);
    for (const Json& item : value.items()) list.push_back(to_data(item));
    return list;
  }
  if (value.is_object()) {
    mustache::data object;
    for (const Json& member : value.items()) object.set(member.key(), to_data(member));
    return object;
  }
  if (value.is_boolean() || value.text().empty()) return value.is_true();
  return markup_safe(value.text());
}

}  // namespace

std::string fill_template(std::string_view text, const Json& data) {
  mustache::data context = to_data(data);
  for (const std::string name : {"head", "case", "entry", "score"}) {
    context.set(name,
                mustache::partial([name] { return std::string(report_file("assets/" + name + ".html")); }));
  }
  mustache::mustache compiled{std::string(text)};
  std::string result = compiled.render(context);
  if (!compiled.is_valid()) throw std::logic_error("a template is malformed: " + compiled.error_message());
  return result;
}

std::string script_literal(const Json& value) {
  std::string literal;
  for (const char character : value.str())
    literal += character == '<' ? "\\u003c" : std::string(1, character);
  return literal;
}

std::string markup_safe(std::string_view text) {
  std::string safe;
  safe.reserve(text.size());
  for (; !text.empty(); text.remove_prefix(1)) {
    const auto byte = static_cast<unsigned char>(text.front());
    const bool is_noncharacter =
        byte == 0xEF && (text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF"));
    if (is_noncharacter) text.remove_prefix(2);
    if (is_noncharacter || (byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r')) {
      safe += "\uFFFD";
    } else {
      safe += text.front();
    }
  }
  return safe;
}

}  // namespace plumbline
