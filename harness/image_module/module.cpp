#include "harness/image_module/module.hpp"

#include <OpenImageIO/filesystem.h>
#include <OpenImageIO/imagebufalgo.h>
#include <OpenImageIO/imageio.h>

namespace plumbline {
namespace {

constexpr int longest_side = 8192;

OIIO::ImageSpec spec_of(const Image& image) { return {image.width, image.height, 3, OIIO::TypeDesc::UINT8}; }

std::string read(const std::string& name, const std::string& bytes, Image& image) {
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

  const int channels = std::min(spec.nchannels, 4);
  image = Image(spec.width, spec.height);
  std::vector<std::uint8_t> samples(image.values.size() * channels);
  if (!input->read_image(0, 0, 0, channels, OIIO::TypeDesc::UINT8, samples.data()))
    return "it is damaged: " + input->geterror();
  const bool has_alpha = channels % 2 == 0;
  for (std::size_t index = 0; index < image.values.size(); ++index) {
    const std::uint8_t* sample = &samples[index * channels];
    const int alpha = has_alpha ? sample[channels - 1] : 255;
    for (int channel = 0; channel < 3; ++channel) {
      image.values[index][channel] = 255 - ((255 - sample[channels < 3 ? 0 : channel]) * alpha + 127) / 255;
    }
  }
  return {};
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
