#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

/// One transform can be written in several ways. A fault that all of them show is one finding, so shrinking
/// tries the most usual.
namespace plumbline {

/// For a function of several axes, which is given whole, the function for each axis alone.
[[nodiscard]] std::vector<std::string> along_each_axis(std::string_view function, std::string_view whole);

/// These have one each of the traits that engines trip over, and the plainest comes first. The list stops
/// short of `whole` if that is among them, so that taking one after another comes to an end.
[[nodiscard]] std::span<const std::string_view> stand_ins_for(std::string_view whole, bool is_attribute);

/// A value of translate, rotate or scale as one function. Nothing for another property, or for `none`.
[[nodiscard]] std::optional<std::string> as_transform_list(std::string_view property, std::string_view value);

/// The families that such a value belongs to.
[[nodiscard]] std::vector<const char*> families_of_property(std::string_view property,
                                                            std::string_view value);

}  // namespace plumbline
