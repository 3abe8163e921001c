// Starts a fuzzer's corpus from the suite's own cases:  fuzz-seeds css|svg|query FOLDER
#include "cases/case.hpp"
#include "cases/io/files.hpp"

int main(int argc, char** argv) {
  using namespace plumbline;
  if (argc != 3) return 2;
  const std::string target = argv[1];
  for (const Rule& rule : rules()) {
    for (std::uint64_t index = 0; index < 3; ++index) {
      const Json query = CaseName{&rule, 1, index}.query();
      if (target != "query" &&
          (!query.has("value") || (target == "svg") != (query["op"].text() == "svg-transform")))
        continue;
      const auto property =
          static_cast<char>(property_named(query["property"].text()).value_or(Property::transform));
      const std::string& value = query["value"].text();
      write_file(std::filesystem::path(argv[2]) / query["id"].text(), target == "query" ? query.str()
                                                                      : target == "css" ? property + value
                                                                                        : value);
    }
  }
}
