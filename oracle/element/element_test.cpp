#include "oracle/generators_test.hpp"
#include "oracle/limits.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

using namespace generators;

std::vector<Decimal> matrix_of(const Query& query) {
  return answers(query, {}, {}).front().find("matrix")->values;
}

std::vector<Decimal> of_box(Declarations style) {
  return matrix_of({.op = Op::element, .style = std::move(style)});
}

RC_GTEST_PROP(Element, IsItsFunctionsInOrderAboutItsOrigin, ()) {
  const std::string list = random_list(false);
  const int x = nonzero(99);
  const int y = nonzero(99);
  RC_ASSERT(of_box({{"transform", list},
                    {"scale", "2 3"},
                    {"rotate", "x 30deg"},
                    {"translate", "5px 6%"},
                    {"transform-origin", fmt::format("{}px {}%", x, y)}}) ==
            matrix_of({.value = fmt::format("translate({}px, {}px) translate(5px, 6px) rotateX(30deg) "
                                            "scale(2, 3) {} translate({}px, {}px)",
                                            x, y, list, -x, -y)}));
}

TEST(Style, IsReadByItsMeaningAndNotItsSpelling) {
  const auto inner = [](Declarations style) {
    style.insert(style.end(), {{"transform-box", "content-box"}, {"transform", "translateX(100%)"}});
    return of_box(style)[12].to_double();
  };
  EXPECT_EQ(inner({{"border-width", "1px 2.9px"}, {"padding", "0 calc(1em / 2)"}}), 100 - 2 * 2 - 2 * 8);
  EXPECT_EQ(inner({{"border-width", "10PX"}, {"border-style", "solid NONE solid dashed"}}), 90);
  for (const char* display : {"inline", " INLINE ", "inline flow", "flow inline", "table-column-group"})
    EXPECT_EQ(inner({{"display", display}}), 0) << display;
  for (const char* display : {"inline-block", "inline flow-root", "inline table", "table-cell"})
    EXPECT_EQ(inner({{"display", display}}), 100) << display;
  EXPECT_THROW(inner({{"padding", "-1px"}}), QueryError);
}

TEST(Style, APresentationAttributeMayLeaveOutItsUnits) {
  const auto about = [](const char* origin) {
    return matrix_of(
        {.op = Op::element,
         .shape = SvgShape{.attributes = {{"transform", "scale(2)"}, {"transform-origin", origin}}}});
  };
  EXPECT_EQ(about("10px 20px")[13].to_double(), -20);
  for (const char* origin : {"10 20", "10\t20", "1e1 calc(2 * 5px * 2 )"})
    EXPECT_EQ(about(origin), about("10px 20px")) << origin;
}

}  // namespace
}  // namespace plumbline
