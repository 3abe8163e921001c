#pragma once

#include <string>

#include "oracle/scene/image.hpp"

namespace plumbline {

/// A picture over white, as it was read.
struct ImageFile {
  Image image;
  /// Why the pixels may not be those that were drawn; empty if they are.
  std::string caveat;
};

/// What the loadable module offers. Each returns "" or what went wrong.
struct ImageModule {
  /// From the PNG in `bytes` if there is one; otherwise from the file `name`.
  std::string (*read)(const std::string& name, const std::string& bytes, ImageFile& file);
  std::string (*encode_png)(const Image& image, std::string& bytes);
  std::string (*difference)(const Image& a, const Image& b, Image& result);
};

}  // namespace plumbline
