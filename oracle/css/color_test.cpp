#include "oracle/css/color.hpp"

#include <gtest/gtest.h>

#include "oracle/limits.hpp"
#include "oracle/number/ladder.hpp"
#include "oracle/trace/trace.hpp"

namespace plumbline {
namespace {

std::string hexadecimal(std::string_view text) {
  const Settings settings;
  const Trace trace(settings);
  return certify({}, [&] { return Color::parse(text, {{1, 2, 3}, 1}).hexadecimal(); });
}

TEST(Colors, AreTheSameInEverySyntax) {
  for (const char* red :
       {"red", "RED", "#f00", "#F00F", "rgb(255, 0, 0)", "rgb(100% 0% none)", "rgba(300 -5 0 / 2)",
        "hsl(0, 100%, 50%)", "hsl(1turn 100 50)", "hwb(360deg 0% 0%)", "color(srgb 1 0 0)",
        "color(srgb-linear 1 0 0)", "lab(54.29 80.8 69.89)", "lch(54.29 106.84 40.86)",
        "oklab(0.62796 0.22486 0.12585)", "oklch(62.796% 0.25768 29.234)",
        "color(xyz 0.41239 0.21264 0.01933)", "color(display-p3 0.9175 0.2003 0.1386)"})
    EXPECT_EQ(hexadecimal(red), "#ff0000ff") << red;
  EXPECT_EQ(hexadecimal("rebeccapurple"), "#663399ff");
  EXPECT_EQ(hexadecimal("hsl(120 100% 20% / 40%)"), "#00660066");
  EXPECT_EQ(hexadecimal("currentColor"), "#010203ff");
  EXPECT_EQ(hexadecimal("transparent"), "#00000000");
}

TEST(Colors, MixWithPremultipliedAlpha) {
  EXPECT_EQ(hexadecimal("color-mix(in srgb, white 20%, black)"), "#333333ff");
  EXPECT_EQ(hexadecimal("color-mix(in srgb, blue 40%, transparent)"), "#0000ff66");
  EXPECT_EQ(hexadecimal("color-mix(in hsl, red, blue)"), "#ff00ffff");
}

TEST(Colors, AreRefusedWhereTheyAreMalformedOrDependOnTheSystem) {
  for (const char* text : {"#12345", "rgb(1, 2)", "rgb(1, 2 3)", "reddish", "ButtonFace", "red blue"})
    EXPECT_THROW(static_cast<void>(hexadecimal(text)), QueryError) << text;
}

}  // namespace
}  // namespace plumbline
