#include "harness/image_module/module.hpp"

#include <OpenImageIO/filesystem.h>
#include <OpenImageIO/imagebufalgo.h>
#include <OpenImageIO/imageio.h>
#include <OpenImageIO/strutil.h>

namespace plumbline {
namespace {

constexpr int longest_side = 8192;

OIIO::ImageSpec spec_of(const Image& image) { return {image.width, image.height, 3, OIIO::TypeDesc::UINT8}; }

bool holds(std::string_view bytes, std::string_view part) {
  return bytes.find(part) != std::string_view::npos;
}

/// OpenImageIO does not say whether a WebP file is lossy. The name of the chunk that holds its pixels does.
bool is_lossy(const std::string& name, const std::string& format, const OIIO::ImageSpec& spec) {
  if (format != "webp")
    return format == "jpeg" || format == "heif" || holds(spec.get_string_attribute("compression"), "jpeg");
  std::string start(1 << 16, '\0');
  OIIO::Filesystem::read_bytes(name, start.data(), start.size());
  return !holds(start, "VP8L");
}

bool has_foreign_profile(const OIIO::ImageSpec& spec) {
  const OIIO::ParamValue* profile = spec.find_attribute("ICCProfile");
  if (profile == nullptr) return false;
  // Without its zero bytes, the description reads the same in ASCII and in UTF-16.
  std::string bytes(static_cast<const char*>(profile->data()), profile->datasize());
  std::erase(bytes, '\0');
  return !holds(bytes, "sRGB");
}

std::string caveat_of(const std::string& name, const std::string& format, const OIIO::ImageSpec& spec) {
  if (is_lossy(name, format, spec))
    return "it is in a lossy format (" + format + "), and must be in a lossless one such as PNG";
  if (OIIO::Strutil::istarts_with(spec.get_string_attribute("oiio:ColorSpace"), "lin"))
    return "its colours are in linear light, and must be sRGB";
  if (has_foreign_profile(spec)) return "it has a colour profile other than sRGB";
  return spec.get_int_attribute("Orientation", 1) > 1 ? "its EXIF orientation turns it" : "";
}

std::string turn_upright(Image& image, int orientation) {
  OIIO::ImageBuf stored(spec_of(image), image.values.data());
  stored.set_orientation(orientation);
  const OIIO::ImageBuf turned = OIIO::ImageBufAlgo::reorient(stored, 1);
  Image upright(turned.spec().width, turned.spec().height);
  if (!turned.get_pixels(turned.roi(), OIIO::TypeDesc::UINT8, upright.values.data()))
    return "it cannot be turned upright: " + turned.geterror();
  image = std::move(upright);
  return {};
}

/// Reads the pixels as they would look on white paper. Returns false if they cannot be read.
bool read_on_white(OIIO::ImageInput& input, const OIIO::ImageSpec& spec, Image& image) {
  const int channels = std::min(spec.nchannels, 4);
  if (channels == 3) return input.read_image(0, 0, 0, channels, OIIO::TypeDesc::UINT8, image.values.data());
  std::vector<std::uint8_t> samples(image.values.size() * channels);
  if (!input.read_image(0, 0, 0, channels, OIIO::TypeDesc::UINT8, samples.data())) return false;
  const bool has_alpha = channels % 2 == 0;
  // What was asked for is only a hint; the spec says what was done. The BMP reader never multiplies, or says
  // so.
  const bool is_associated =
      spec.get_int_attribute("oiio:UnassociatedAlpha") == 0 && input.format_name() != std::string_view("bmp");
  for (std::size_t index = 0; index < image.values.size(); ++index) {
    const std::uint8_t* sample = &samples[index * channels];
    const int alpha = has_alpha ? sample[channels - 1] : 255;
    if (alpha == 255 && channels >= 3) {
      image.values[index] = {sample[0], sample[1], sample[2]};
      continue;
    }
    for (int channel = 0; channel < 3; ++channel) {
      const int color = sample[channels < 3 ? 0 : channel];
      image.values[index][channel] =
          is_associated ? std::min(255, color + 255 - alpha) : 255 - ((255 - color) * alpha + 127) / 255;
    }
  }
  return true;
}

std::string read(const std::string& name, const std::string& bytes, ImageFile& file) {
  OIIO::Filesystem::IOMemReader memory(const_cast<char*>(bytes.data()), bytes.size());
  OIIO::ImageSpec wanted;
  wanted.attribute("oiio:UnassociatedAlpha", 1);
  const auto input = OIIO::ImageInput::create(bytes.empty() ? name : "png");
  if (!input) return "it is not a readable image: " + OIIO::geterror();
  if (!bytes.empty()) input->set_ioproxy(&memory);
  OIIO::ImageSpec spec;
  if (!input->open(name, spec, wanted)) return "it is not a readable image: " + input->geterror();
  if (spec.width > longest_side || spec.height > longest_side || spec.depth > 1)
    return "it is past the limit of 8192 pixels a side";

  Image& image = file.image = Image(spec.width, spec.height);
  if (!read_on_white(*input, spec, image)) return "it is damaged: " + input->geterror();
  file.caveat = caveat_of(name, input->format_name(), spec);
  const int orientation = spec.get_int_attribute("Orientation", 1);
  return orientation > 1 ? turn_upright(image, orientation) : "";
}

std::string encode_png(const Image& image, std::string& bytes) {
  std::vector<unsigned char> buffer;
  OIIO::Filesystem::IOVecOutput memory(buffer);
  const auto output = OIIO::ImageOutput::create("image.png", &memory);
  if (!output) return OIIO::geterror();
  OIIO::ImageSpec spec = spec_of(image);
  // The same picture must give the same bytes, so the time of writing stays out.
  spec.attribute("DateTime", "1970:01:01 00:00:00");
  if (!output->open("image.png", spec) || !output->write_image(OIIO::TypeDesc::UINT8, image.values.data()) ||
      !output->close()) {
    return "cannot encode a PNG: " + output->geterror();
  }
  bytes.assign(buffer.begin(), buffer.end());
  return {};
}

std::string difference(const Image& a, const Image& b, Image& result) {
  result = Image(a.width, a.height);
  OIIO::ImageBuf target(spec_of(result), result.values.data());
  const OIIO::ImageBuf first(spec_of(a), const_cast<Pixel*>(a.values.data()));
  const OIIO::ImageBuf second(spec_of(b), const_cast<Pixel*>(b.values.data()));
  return OIIO::ImageBufAlgo::absdiff(target, first, second, {}, 1) ? ""
                                                                   : "cannot compare: " + target.geterror();
}

}  // namespace
}  // namespace plumbline

extern "C" const plumbline::ImageModule* plumbline_image_module() {
  static constexpr plumbline::ImageModule functions{plumbline::read, plumbline::encode_png,
                                                    plumbline::difference};
  // The harness has threads of its own.
  OIIO::attribute("threads", 1);
  return &functions;
}
