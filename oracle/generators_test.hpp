#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <array>
#include <string>

/// These draw the inputs of the laws. They must be called inside a property.
namespace plumbline::generators {

inline int between(int low, int high) { return *rc::gen::resize(100, rc::gen::inRange(low, high + 1)); }
inline int nonzero(int size) { return between(1, size) * (between(0, 1) == 0 ? 1 : -1); }

template <typename Value>
Value one_of(std::initializer_list<Value> values) {
  return values.begin()[between(0, static_cast<int>(values.size()) - 1)];
}

/// Reflections, perspective and exact half turns are each likely.
inline std::string random_list(bool only_2d) {
  std::string list;
  for (int count = between(1, 4); count > 0; --count) {
    const std::array values{nonzero(30), nonzero(30), nonzero(3), between(-400, 400)};
    const std::array forms{
        "scale({}e-1, {}e-1)",          "rotate({3}deg)",       "rotate(180deg)",
        "skew({}deg, {}deg)",           "translate({}px, {}%)", "rotate3d({}, {}, {}, {}deg)",
        "rotate3d({}, {}, {}, 180deg)", "scale3d({}, {}, {})",  "perspective(437px) translateZ({}px)"};
    list += fmt::format(fmt::runtime(forms[between(0, only_2d ? 4 : 8)]), values[0], values[1], values[2],
                        values[3]) +
            " ";
  }
  return list;
}

}  // namespace plumbline::generators
