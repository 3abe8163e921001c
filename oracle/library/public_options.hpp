#pragma once

#include <fmt/format.h>

#include <plumbline/oracle.hpp>

#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

/// These turn the arguments of the public interface into the oracle's own types.
namespace plumbline::api {

inline Decimal exact(double value) {
  const auto decimal = Decimal::parse(fmt::format("{}", value));
  if (!decimal) throw QueryError("a number is not finite");
  return *decimal;
}

inline Settings settings_of(const Options& options) {
  const auto profile = profile_named(options.profile);
  if (!profile) throw QueryError("the profile must be 'current' or '2012', not '" + options.profile + "'");
  Settings settings{*profile};
  for (const std::string& reading : options.readings) settings.pin(reading);
  return settings;
}

inline Query query_of(Op op, const std::string& value, const Options& options) {
  return {op,
          op == Op::svg_transform ? Property::transform : require_property(options.property),
          value,
          {exact(options.box[0]), exact(options.box[1])},
          exact(options.font_size),
          exact(options.root_font_size),
          {exact(options.viewport[0]), exact(options.viewport[1])}};
}

}  // namespace plumbline::api
