#include "cases/fuzz/exercise.hpp"
#include "cases/io/queries.hpp"
#include "cases/io/records.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace plumbline;
  RecordSplitter splitter;
  splitter.feed(text_of(data, size));
  splitter.finish();
  while (const auto record = splitter.pop()) {
    std::optional<Query> query;
    try {
      query = read_query(record->parse_leniently());
    } catch (const std::runtime_error&) {
      continue;
    }
    exercise(*query);
  }
  return 0;
}
