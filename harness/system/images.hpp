#pragma once

#include <filesystem>
#include <string>

#include "harness/image_module/module.hpp"

/// Image files and differences, through OpenImageIO. Loading it takes a third of a second, so that waits for
/// the first call. Each throws InputError.
namespace plumbline {

/// Whatever is transparent is put over white.
[[nodiscard]] ImageFile read_image(const std::filesystem::path& path);
[[nodiscard]] Image decode_image(const std::string& png);
[[nodiscard]] std::string encode_png(const Image& image);
/// |a - b| in each channel. The sizes must agree.
[[nodiscard]] Image difference(const Image& a, const Image& b);

}  // namespace plumbline
