#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

/// One transform can be written in several ways. A fault that all of them show is one finding, so shrinking
/// tries the most usual.
namespace plumbline {

/// For a function of several axes, which is given whole, returns the function for each axis alone. A rotation
/// also comes with its axis at a standard length.
[[nodiscard]] std::vector<std::string> along_each_axis(std::string_view function, std::string_view whole);

/// Returns the arguments of a function, which is given whole.
[[nodiscard]] std::vector<std::string_view> arguments_of(std::string_view whole);

/// These functions have one each of the traits that engines trip over.
[[nodiscard]] std::span<const std::string_view> stand_ins(bool is_attribute);
inline constexpr std::array<std::pair<std::string_view, std::string_view>, 4> plain_declarations{
    {{"transform", "translateX(20px)"}, {"translate", "20px"}, {"rotate", "30deg"}, {"scale", "2"}}};

/// A value of translate, rotate or scale as one function. Nothing for another property, or for `none`.
[[nodiscard]] std::optional<std::string> as_transform_list(std::string_view property, std::string_view value);

/// The families that such a value belongs to.
[[nodiscard]] std::vector<const char*> families_of_property(std::string_view property,
                                                            std::string_view value);

}  // namespace plumbline
