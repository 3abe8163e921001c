# Run by plumbline_embed with FUNCTION, FILES and OUTPUT.
set(body "")
foreach(file IN LISTS FILES)
  file(READ "${file}" content)
  string(APPEND body "  if (name == \"${file}\") return R\"embedded(${content})embedded\";\n")
endforeach()
file(WRITE "${OUTPUT}" "#include <stdexcept>
#include <string>
#include <string_view>
#pragma GCC diagnostic ignored \"-Woverlength-strings\"
namespace plumbline {
std::string_view ${FUNCTION}(std::string_view name) {
${body}  throw std::logic_error(\"no embedded file \" + std::string(name));
}
}
")
