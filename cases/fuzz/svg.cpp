#include "cases/fuzz/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  plumbline::exercise({.op = plumbline::Op::svg_transform, .value = plumbline::text_of(data, size)});
  return 0;
}
