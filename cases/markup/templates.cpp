#include "cases/markup/templates.hpp"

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
    for (const Json& member : value.items()) {
      object.set(member.key(), to_data(member));
      if (member.is_array()) object.set(member.key() + "?", member.size() > 0);
    }
    return object;
  }
  if (value.is_boolean() || value.text().empty()) return value.is_true();
  return markup_safe(value.text());
}

/// `markup` is escaped text. A number too long for a phone's line is left free to break.
std::string with_numbers_whole(const std::string& markup) {
  constexpr std::size_t longest = 28;
  std::string result;
  for (std::size_t place = 0; place < markup.size();) {
    const std::size_t start = std::min(markup.find_first_of("-.0123456789", place), markup.size());
    const std::size_t end = std::min(markup.find_first_not_of("-+.0123456789e", start), markup.size());
    const std::string run = markup.substr(start, end - start);
    const bool is_number =
        run.size() > 1 && run.size() <= longest && run.find_first_of("0123456789") != std::string::npos;
    result.append(markup, place, start - place)
        .append(is_number ? "<span class=\"number\">" + run + "</span>" : run);
    place = end;
  }
  return result;
}

}  // namespace

std::string fill_template(std::string_view text, const Json& data,
                          const std::map<std::string, std::string_view>& partials) {
  mustache::data context = to_data(data);
  context.set("whole", mustache::lambda2([](const std::string& inner, const mustache::renderer& render) {
                return with_numbers_whole(render(inner));
              }));
  for (const auto& [name, partial] : partials)
    context.set(name, mustache::partial([&partial = partial] { return std::string(partial); }));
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
