#include "harness/system/images.hpp"

#include <dlfcn.h>

#include "cases/io/json.hpp"
#include "harness/system/process.hpp"

namespace plumbline {
namespace {

const ImageModule& image_module() {
  static const ImageModule* const functions = [] {
    // Beside the program in a build tree, and under lib/ once installed.
    const std::filesystem::path folder = program_path().parent_path();
    const std::filesystem::path beside = folder / "plumbline-images.so";
    const std::filesystem::path path =
        exists(beside) ? beside : folder / PLUMBLINE_MODULE_FOLDER / beside.filename();
    void* library = ::dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL);
    if (library == nullptr)
      throw InputError(std::string("images need OpenImageIO, which cannot be loaded: ") + ::dlerror());
    return reinterpret_cast<const ImageModule* (*)()>(::dlsym(library, "plumbline_image_module"))();
  }();
  return *functions;
}

void check(const std::string& subject, const std::string& error) {
  if (!error.empty()) throw InputError(subject + ": " + error.substr(0, error.find('\n')));
}

}  // namespace

ImageFile read_image(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!is_regular_file(path, ignored)) check(path, "there is no such image file");
  ImageFile file;
  check(path, image_module().read(path, {}, file));
  return file;
}

Image decode_image(const std::string& png) {
  ImageFile file;
  check("the screenshot", png.empty() ? "it is empty" : image_module().read("screenshot.png", png, file));
  return std::move(file.image);
}

std::string encode_png(const Image& image) {
  std::string bytes;
  check("an image", image_module().encode_png(image, bytes));
  return bytes;
}

Image difference(const Image& a, const Image& b) {
  Image result;
  check("an image", image_module().difference(a, b, result));
  return result;
}

}  // namespace plumbline
