#include "cases/documents/document_cases.hpp"
#include "cases/fuzz/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace plumbline;
  try {
    Collection collection;
    add_svg_cases(SvgDocument(text_of(data, size)), collection);
  } catch (const QueryError&) {
    // A refusal is a right answer to a file that is no SVG.
  }
  return 0;
}
