#include "cases/io/answers.hpp"

#include <fmt/compile.h>

#include <algorithm>

#include "cases/io/scenes.hpp"

namespace plumbline {
namespace {

std::string& key(std::string& out, std::string_view name) {
  return out.append(",\"").append(name).append("\":");
}

template <typename Items, typename Write>
void write_array(std::string& out, const Items& items, Write write) {
  out += '[';
  for (const auto& item : items) {
    write(item);
    out += ',';
  }
  if (out.back() == ',') out.pop_back();
  out += ']';
}

void write_result(std::string& out, const Answer& answer) {
  for (const auto& [name, value] : answer.flags) key(out, name) += value ? "true" : "false";
  if (!answer.throws.empty()) write_json_string(key(out, "throws"), answer.throws);
  if (!answer.text_name.empty()) write_json_string(key(out, answer.text_name), answer.text);
  for (const Numbers& numbers : answer.numbers) {
    write_array(key(out, numbers.name), numbers.values, [&](const Decimal& value) {
      value.append_compact(out += '"');
      out += '"';
    });
  }
  if (answer.is_nan) write_array(key(out, "matrix"), std::array<int, 16>{}, [&](int) { out += "\"NaN\""; });
  if (answer.geometry) write_geometry(out, *answer.geometry);
  if (!answer.undefined.empty()) write_json_string(key(out, "undefined"), answer.undefined);
  if (answer.assumed) key(out, "assumed") += "true";
}

void open_with_reading(std::string& out, const Answer& answer) {
  write_json_string(out += "{\"reading\":", answer.reading);
  write_result(out, answer);
}

/// In the order of the answer's numbers.
void write_tolerances(std::string& out, const Answer& answer) {
  key(out, "tolerance");
  for (const Precision precision : precisions) {
    out += precision == Precision::f32 ? "{\"f32\":[" : ",\"f64\":[";
    for (const Numbers& numbers : answer.numbers) {
      for (const Error& tolerance : numbers.tolerances) {
        std::array<char, 32> text;
        out.append(text.data(),
                   fmt::format_to(text.data(), FMT_COMPILE("{},"), tolerance[precision]) - text.data());
      }
    }
    if (out.back() == ',') out.pop_back();
    out += ']';
  }
  out += '}';
}

/// Whatever passes by `later` also passes by `earlier`, with the same verdict.
bool covers(const Answer& earlier, const Answer& later) {
  const auto within = [](const Numbers& wide, const Numbers& narrow) {
    return wide.values == narrow.values &&
           std::equal(wide.tolerances.begin(), wide.tolerances.end(), narrow.tolerances.begin(),
                      [](const Error& a, const Error& b) { return a.f32 >= b.f32 && a.f64 >= b.f64; });
  };
  return earlier.reading == later.reading &&
         (earlier.far_side.empty() || earlier.far_side == later.far_side) && earlier.flags == later.flags &&
         earlier.text == later.text && earlier.form == later.form && earlier.throws == later.throws &&
         earlier.reachable.f32 >= later.reachable.f32 && earlier.reachable.f64 >= later.reachable.f64 &&
         std::equal(earlier.numbers.begin(), earlier.numbers.end(), later.numbers.begin(),
                    later.numbers.end(), within);
}

}  // namespace

void write_oracle_answer(std::string& out, const Query& query, const Settings& settings, int digits) {
  const std::vector<Answer> answers = plumbline::answers(query, settings, {.digits = digits});
  write_result(out, answers.front());
  if (answers.size() == 1) return;
  write_array(key(out, "alternatives"), std::span(answers).subspan(1), [&](const Answer& alternative) {
    open_with_reading(out, alternative);
    out += '}';
  });
}

Json to_json(const Answer& answer) {
  std::string text;
  open_with_reading(text, answer);
  Json json = Json::parse(text += '}');
  json.erase("numbers");
  return json;
}

std::vector<const Answer*> distinct_answers(const Expectation& expectation) {
  std::vector<const Answer*> distinct;
  for (const Answer& answer : expectation.accept) {
    if (std::none_of(distinct.begin(), distinct.end(),
                     [&](const Answer* earlier) { return covers(*earlier, answer); })) {
      distinct.push_back(&answer);
    }
  }
  return distinct;
}

void write_accept(std::string& out, const Expectation& expectation) {
  write_array(out, distinct_answers(expectation), [&](const Answer* answer) {
    open_with_reading(out, *answer);
    if (!answer->numbers.empty()) write_tolerances(out, *answer);
    if (!answer->form.empty()) write_json_string(key(out, "form"), answer->form);
    if (!answer->far_side.empty()) write_json_string(key(out, "farSide"), answer->far_side);
    if (answer->reachable.f32 != answer->reachable.f64)
      key(out, "only") += answer->reachable.f32 ? "\"f32\"" : "\"f64\"";
    out += '}';
  });
}

}  // namespace plumbline
