#include <regex>

#include "oracle/generators_test.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

using namespace generators;

Answer answer_to(Op op, Property property, const std::string& value) {
  RC_LOG() << value << '\n';
  return answers({op, property, value}, {}, {}).front();
}

std::vector<Decimal> matrix_of(const std::string& list, Op op = Op::compute) {
  const Answer answer = answer_to(op, Property::transform, list);
  RC_ASSERT(answer.flags.front().second);
  return answer.find("matrix")->values;
}

std::string length() {
  const int a = nonzero(99);
  const int b = nonzero(99);
  return fmt::format(fmt::runtime(one_of({"{}px", "{}%", "{}.5em", "{}in", "calc({}px + {}%)",
                                          "calc(({}px - 1em) * {})", "min({}px, {}%)", "0"})),
                     a, b);
}

std::pair<Property, std::string> random_value() {
  using enum Property;
  switch (between(0, 5)) {
    case 0: return {translate, length() + " " + length()};
    case 1: return {scale, fmt::format("{} {}% {}", between(-2, 2), 100 * between(-2, 2), between(1, 2))};
    case 2:
      return {rotate,
              fmt::format("{} {} {} {}grad", between(-1, 1), between(-1, 1), nonzero(2), nonzero(500))};
    case 3: return {transform_origin, one_of({"left ", "center ", "3em "}) + length()};
    case 4: return {transform, "translate(" + length() + ", " + length() + ")"};
    default: return {transform, random_list(false)};
  }
}

RC_GTEST_PROP(Serialization, ParsesBackToItselfAndComputesAlike, ()) {
  const auto [property, value] = random_value();
  const std::string once = answer_to(Op::parse, property, value).text;
  RC_ASSERT(!once.empty());
  RC_ASSERT(answer_to(Op::parse, property, once).text == once);
  RC_ASSERT(answer_to(Op::compute, property, once).text == answer_to(Op::compute, property, value).text);
}

RC_GTEST_PROP(Tokens, CaseSpaceAndCommentsChangeNothing, ()) {
  const auto [property, value] = random_value();
  std::string shouted =
      std::regex_replace(value, std::regex("([(,])"), one_of({"$1 ", "$1/* ) */", "$1\r\n\t"}));
  for (char& each : shouted) each = static_cast<char>(std::toupper(each));
  RC_ASSERT(answer_to(Op::parse, property, " " + shouted).text == answer_to(Op::parse, property, value).text);
}

RC_GTEST_PROP(Grammar, AStrayTokenMakesAnyValueInvalid, ()) {
  const auto [property, value] = random_value();
  const std::string stray = one_of({" )", " #fff", " ,", " 'x'", " 1s", " auto"});
  RC_ASSERT(!answer_to(Op::parse, property, value + stray).flags.front().second);
}

RC_GTEST_PROP(Units, EqualAmountsGiveTheSameMatrix, ()) {
  const int count = nonzero(50);
  const auto in = [&](const char* function, int each, const char* unit) {
    return matrix_of(fmt::format("{}({}{})", function, count * each, unit));
  };
  for (const auto& [each, unit] :
       {std::pair{72, "pt"}, {6, "pc"}, {6, "em"}, {12, "vw"}, {16, "vh"}, {1, "in"}})
    RC_ASSERT(in("translateX", each, unit) == in("translateX", 96, "px"));
  RC_ASSERT(in("translateX", 254, "cm") == in("translateX", 100, "in"));
  RC_ASSERT(in("rotate", 10, "grad") == in("rotate", 9, "deg"));
}

RC_GTEST_PROP(Calc, AgreesWithWholeNumbers, ()) {
  const int a = between(-99, 99);
  const int b = nonzero(9);
  const int c = between(-99, 99);
  const int remainder = a % b;
  const int modulus = remainder != 0 && (remainder < 0) != (b < 0) ? remainder + b : remainder;
  for (const auto& [formula, value] : {std::pair{"calc({0} + {1} * {2})", a + b * c},
                                       {"calc(({0} - {2}) * {1} / {1})", a - c},
                                       {"rem({0}, {1})", remainder},
                                       {"mod({0}, {1})", modulus},
                                       {"clamp({0}, {1}, {2})", std::max(a, std::min(b, c))},
                                       {"calc(abs({0}) * sign({1}))", b < 0 ? -std::abs(a) : std::abs(a)},
                                       {"round(to-zero, {0}, {1})", a - remainder}}) {
    RC_ASSERT(matrix_of("scaleX(" + fmt::format(fmt::runtime(formula), a, b, c) + ")").front() ==
              Decimal::of(value));
  }
}

RC_GTEST_PROP(SvgAttribute, MeansWhatTheSameFunctionsMeanInCss, ()) {
  const int x = nonzero(99);
  const int y = nonzero(99);
  const int angle = between(-400, 400);
  const char* gap = one_of({" ", ",", " , ", "\n"});
  RC_ASSERT(
      matrix_of(fmt::format("rotate ({1}{0}{2}{0}{3}){0}scale({2})", gap, angle, x, y), Op::svg_transform) ==
      matrix_of(fmt::format("translate({1}px, {2}px) rotate({0}deg) translate({3}px, {4}px) scale({1})",
                            angle, x, y, -x, -y)));
}

}  // namespace
}  // namespace plumbline
