#include "cases/documents/document_cases.hpp"
#include "cases/fuzz/exercise.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace plumbline;
  try {
    Sheet sheet;
    sheet.append(text_of(data, size));
    Collection collection;
    add_sheet_cases(sheet, collection);
  } catch (const QueryError&) {
    // A refusal is a right answer to a file past a limit.
  }
  return 0;
}
