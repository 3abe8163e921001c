#pragma once

#include <map>

#include "cases/io/json.hpp"

namespace plumbline {

/// Mustache, which escapes what it inserts. Empty text counts as false, and {{#name?}} asks whether the array
/// `name` has any item. {{> name}} includes one of the `partials`. No line breaks inside a number of
/// the text between {{#whole}} and {{/whole}}.
[[nodiscard]] std::string fill_template(std::string_view text, const Json& data,
                                        const std::map<std::string, std::string_view>& partials = {});

/// JSON that can stand inside a script element.
[[nodiscard]] std::string script_literal(const Json& value);

/// With U+FFFD in place of each character that XML and HTML do not allow.
[[nodiscard]] std::string markup_safe(std::string_view text);

}  // namespace plumbline
