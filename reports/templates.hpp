#pragma once

#include "cases/io/json.hpp"

namespace plumbline {

/// Mustache, which escapes what it inserts. {{> name}} includes assets/name.html. Empty text counts as false.
[[nodiscard]] std::string fill_template(std::string_view text, const Json& data);

/// A file of reports/, compiled in.
[[nodiscard]] std::string_view report_file(std::string_view name);

/// JSON that can stand inside a script element.
[[nodiscard]] std::string script_literal(const Json& value);

/// With U+FFFD in place of each character that XML and HTML do not allow.
[[nodiscard]] std::string markup_safe(std::string_view text);

}  // namespace plumbline
