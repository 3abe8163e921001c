#pragma once

#include <string>

#include "oracle/scene/image.hpp"

namespace plumbline {

/// What the loadable module offers. Each returns "" or what went wrong.
struct ImageModule {
  /// From the PNG in `bytes` if there is one; otherwise from the file `name`.
  std::string (*read)(const std::string& name, const std::string& bytes, Image& image);
  std::string (*encode_png)(const Image& image, std::string& bytes);
  std::string (*difference)(const Image& a, const Image& b, Image& result);
};

}  // namespace plumbline
