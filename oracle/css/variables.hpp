#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "oracle/css/specified.hpp"

namespace plumbline {

/// Each pair is a name and its value as written. A later declaration overrides an earlier one.
using Declarations = std::vector<std::pair<std::string, std::string>>;

/// These are the computed custom properties of one element.
class CustomProperties {
 public:
  /// `inherited` is null for an element with no parent.
  CustomProperties(const Declarations& declarations, const CustomProperties* inherited);

  /// Returns nothing for the guaranteed-invalid value.
  [[nodiscard]] std::optional<std::string> value_of(std::string_view name) const;

 private:
  std::map<std::string, std::optional<std::string>, std::less<>> values_;
};

[[nodiscard]] inline bool is_custom_property(std::string_view name) { return name.starts_with("--"); }

/// Replaces each var(). Returns nothing if the value is then invalid at computed-value time.
[[nodiscard]] std::optional<std::string> substituted(std::string_view source, const Environment& environment);

/// This is `parse_value` for a value that may have var() in it. Such a value is never invalid when it is
/// parsed, and behaves as `unset` if it turns out to be.
[[nodiscard]] std::optional<Specified> parse_declared(Property property, std::string_view source,
                                                      const Environment& environment);

}  // namespace plumbline
