#include "cases/fuzz/exercise.hpp"

// The first byte picks the property.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace plumbline;
  if (size == 0) return 0;
  const Property property = properties()[data[0] % properties().size()].property;
  for (const Op op : {Op::parse, Op::compute}) exercise({op, property, text_of(data + 1, size - 1)});
  return 0;
}
