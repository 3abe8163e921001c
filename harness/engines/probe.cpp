#include "harness/engines/probe.hpp"

#include "cases/io/queries.hpp"
#include "cases/markup/templates.hpp"
#include "harness/system/network.hpp"

namespace plumbline {

std::string probe_source(const std::vector<std::string>& scripts) {
  std::string source = "(() => {\nconst SCRIPTS = " + script_literal(Json::array_of(scripts)) + ";\n";
  for (const char* name :
       {"scripts", "abilities", "stage", "values", "geometry", "svg", "matrix", "scenes", "main"}) {
    source += harness_file("engines/probe/" + std::string(name) + ".js");
  }
  return source + "})();\n";
}

Json parse_from_probe(const std::string& text) {
  try {
    return Json::parse(text);
  } catch (const InputError&) {
    throw EngineFault("the page's script failed: " + text.substr(0, 200));
  }
}

std::string queries_for_probe(std::span<const Case* const> cases) {
  std::string text = "[";
  for (const Case* each : cases) {
    if (each != cases.front()) text += ',';
    (each->query.scene ? Json::object({{"op", "scene"}}) : without_resolved_functions(each->json))
        .write(text);
  }
  return text + ']';
}

std::vector<Reply> replies_from_probe(const std::string& text, std::span<const Case* const> cases) {
  Json answers = parse_from_probe(text);
  if (answers.size() != cases.size())
    throw EngineFault("the page answered another number of queries than it was asked");
  std::vector<Reply> replies;
  replies.reserve(cases.size());
  for (std::size_t index = 0; index < cases.size(); ++index)
    replies.push_back({std::move(answers.item(index))});
  return replies;
}

}  // namespace plumbline
