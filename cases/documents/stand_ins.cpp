#include "cases/documents/stand_ins.hpp"

#include <map>

#include "oracle/query/written.hpp"

namespace plumbline {

std::optional<std::string> drawable_value(const std::string& name, const std::string& value) {
  static const std::map<std::string, std::string> stand_ins{{"filter", "opacity(1)"},
                                                            {"backdrop-filter", "opacity(1)"},
                                                            {"clip-path", "inset(-10000px)"},
                                                            {"mask", "linear-gradient(black, black)"},
                                                            {"mask-image", "linear-gradient(black, black)"},
                                                            {"mix-blend-mode", "multiply"}};
  if (can_draw(name, value)) return value;
  const auto found = stand_ins.find(name);
  return found != stand_ins.end() ? std::optional(found->second) : std::nullopt;
}

}  // namespace plumbline
