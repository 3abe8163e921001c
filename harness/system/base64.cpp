#include "harness/system/base64.hpp"

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <cctype>

namespace plumbline {

namespace iterators = boost::archive::iterators;

std::string from_base64(std::string_view text) {
  using Bytes = iterators::transform_width<iterators::binary_from_base64<const char*>, 8, 6>;
  const auto digits =
      std::ranges::find_if_not(
          text, [](unsigned char each) { return std::isalnum(each) != 0 || each == '+' || each == '/'; }) -
      text.begin();
  std::string bytes(digits * 3 / 4, '\0');
  std::copy_n(Bytes(text.data()), bytes.size(), bytes.begin());
  return bytes;
}

std::string to_base64(std::string_view bytes) {
  using Digits = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  return std::string(Digits(bytes.data()), Digits(bytes.data() + bytes.size()))
      .append((3 - bytes.size() % 3) % 3, '=');
}

}  // namespace plumbline
