#include <fmt/format.h>

#include <cmath>

#include "cases/features/editor.hpp"

// These are the features of a single number, and the ways to make it plainer.
namespace plumbline {
namespace {

using Kind = Feature::Kind;

constexpr double tiny = 0.01;
constexpr double vast = 1e4;

/// The number that a person would write.
double typical(Role role) {
  switch (role) {
    case Role::entry: return 1;
    case Role::position:
    case Role::length: return 20;
    case Role::size: return 60;
    case Role::depth: return 200;
    case Role::angle: return 30;
    case Role::fraction: return 0.5;
    default: return 2;
  }
}

/// A reader would wonder whether any other number is the point of the case.
bool is_ordinary(double value, Role role) {
  constexpr double least_side = 8;
  constexpr double least_depth = 50;
  const double size = std::abs(value);
  if (size == 0) return role == Role::entry || role == Role::position;
  if (size >= vast || (size < tiny && role != Role::entry)) return false;
  switch (role) {
    case Role::length:
    case Role::size: return size >= least_side;
    case Role::depth: return size >= least_depth;
    case Role::angle: return size < 180 && size != 90;
    case Role::factor: return size != 1;
    case Role::fraction: return value > 0 && value < 1;
    default: return true;
  }
}

}  // namespace

std::optional<std::string> Editor::edited_number(const Decimal& number, Role role) const {
  const double value = number.to_double();
  const double size = std::abs(value);
  const double usual = role == Role::fraction ? typical(role) : std::copysign(typical(role), value);
  std::optional<std::string> chosen;
  const auto offer = [&](bool applies, Kind kind, std::string_view name, double other) {
    if (applies && std::isfinite(other) && other != value && drops(kind, name) && !chosen)
      chosen = fmt::format("{:.9g}", other);
  };
  const auto offer_if_ordinary = [&](Kind kind, std::string_view name, double other) {
    offer(is_ordinary(other, role) || (other != 0 && role != Role::size && !is_ordinary(value, role)), kind,
          name, other);
  };
  // The plainest comes first, since only one is taken if several are chosen.
  offer_if_ordinary(Kind::digits, "zero", 0);
  offer(size != 0, Kind::digits, "typical", usual);
  for (const double step : {100.0, 10.0, 1.0, 0.5, 0.1})
    offer_if_ordinary(Kind::digits, "rounder", std::round(value / step) / (1 / step) + 0.0);

  offer(value < 0, Kind::number, "negative", size);
  offer(size == 0 && role != Role::entry, Kind::number, "zero", usual);
  offer(size != 0 && size < tiny && role != Role::entry, Kind::number, "tiny", std::copysign(0.5, value));
  offer(size >= vast, Kind::number, "vast", std::copysign(100, value));
  offer(role == Role::angle && size != 0 && std::fmod(size, 90) == 0, Kind::number, "right-angle",
        value - std::copysign(10, value));
  offer(role == Role::angle && size > 360, Kind::number, "past-full-turn", std::fmod(value, 360));
  offer(role == Role::angle && size > 180, Kind::number, "past-half-turn", std::remainder(value, 360));

  offer(!is_ordinary(value, role), Kind::oddity, "typical", usual);
  offer(role == Role::size && !is_ordinary(value, role), Kind::oddity, "least", 10);
  for (const double other : {usual, 2 * value, value / 2, 1.5 * value, -value}) {
    if (size != 0 && (other > 0 || (role != Role::size && role != Role::depth)))
      offer_if_ordinary(Kind::variation, "number", other);
  }
  offer(role == Role::angle && size > 180, Kind::variation, "turn", value + 360);
  for (const double factor : {1.01, 0.99, 1.1, 0.9})
    offer(role != Role::position && role != Role::size, Kind::nudge, fmt::format("{}", factor),
          factor * value);
  return chosen;
}

void Editor::edit_numbers(std::span<Decimal> numbers, Role role) const {
  // A size or a progress that happens to be negative or zero is no feature of the CSS.
  const Editor rounder(
      [&](Feature feature) { return feature.kind != Kind::number && chooses_(std::move(feature)); });
  for (Decimal& number : numbers) {
    if (const auto other = rounder.edited_number(number, role)) number = *Decimal::parse(*other);
  }
}

void Editor::edit_rect(DecimalRect& rect) const {
  edit_numbers(std::span(rect).first(2), Role::position);
  edit_numbers(std::span(rect).last(2), Role::size);
}

}  // namespace plumbline
