// This is an engine with planted faults, none of which is a known mistake. It answers as the oracle does
// otherwise. Usage:
//   planted-engine list                  prints each fault's group and name
//   planted-engine exec FOLDER FAULT...  answers queries, and writes its pictures into the folder
//   planted-engine rewrite FAULT...      rewrites a style sheet

#include <fmt/format.h>

#include <fstream>
#include <iostream>

#include "benchmarks/planted_faults.hpp"
#include "cases/io/answers.hpp"
#include "cases/io/files.hpp"
#include "cases/io/queries.hpp"
#include "cases/io/written.hpp"
#include "oracle/query/oracle.hpp"

namespace plumbline {
namespace {

using Faults = std::vector<const PlantedFault*>;

std::string rewritten(std::string text, const Faults& faults, bool is_scene) {
  for (const PlantedFault* fault : faults) {
    if (fault->pattern && (is_scene || fault->group != "scenes"))
      text = fault->pattern->replaced_in(text, fault->replacement);
  }
  return text;
}

Query misread(Query query, const Faults& faults, std::function<void(Query&)> PlantedFault::*change) {
  for (const PlantedFault* fault : faults) {
    if (fault->*change) (fault->*change)(query);
  }
  return query;
}

Json answer_to_scene(const Query& query, const Settings& settings, const Faults& faults,
                     const std::filesystem::path& picture) {
  const auto drawn = [&](std::function<void(Query&)> PlantedFault::*change) {
    return draw_without_tolerances(misread(query, faults, change), settings, settings.readings);
  };
  const Image image = rasterize(drawn(&PlantedFault::when_painting).picture);
  std::ofstream(picture, std::ios::binary)
      << fmt::format("P6 {} {} 255\n", image.width, image.height)
      << std::string_view(reinterpret_cast<const char*>(image.values.data()), 3 * image.values.size());
  Json answer = Json::object({{"image", picture.string()}});
  if (query.scene->points.empty()) return answer;
  for (const OffsetProbe& probe : drawn(&PlantedFault::when_hit_testing).offsets)
    answer.member("hits").push(probe.box);
  return answer;
}

Json answer_to_value(const Query& query, const Settings& settings, const Faults& faults) {
  Settings own = settings;
  own.pinned.fill(true);
  Json answer = to_json(answers(query, own, {}).front());
  for (const PlantedFault* fault : faults) {
    if (!fault->spoil_matrix || !answer.has("matrix")) continue;
    std::array<double, 16> matrix{};
    std::ranges::transform(answer["matrix"].items(), matrix.begin(), &Json::to_double);
    const std::array<double, 16> right = matrix;
    fault->spoil_matrix(query, matrix);
    if (matrix == right) continue;
    answer.set("matrix", Json::array_of(matrix));
    answer.erase("resolved");
  }
  return answer.has("undefined") ? Json::object({{"unsupported", true}}) : answer;
}

void serve(const std::filesystem::path& folder, const Faults& faults) {
  Settings settings;
  for (const PlantedFault* fault : faults) {
    if (fault->inside.install != nullptr) settings.deviations.push_back(&fault->inside);
  }
  create_folder(folder);
  for (std::string line; std::getline(std::cin, line);) {
    const Json asked = without_resolved_functions(Json::parse(line));
    Json answer;
    try {
      const Query query =
          misread(read_query(Json::parse(rewritten(asked.str(), faults, op_of(asked) == "scene"))), faults,
                  &PlantedFault::when_reading);
      answer = query.scene ? answer_to_scene(query, settings, faults,
                                             folder / (safe_file_name(id_of(asked)) + ".ppm"))
                           : answer_to_value(query, settings, faults);
    } catch (const std::exception&) {
      // The fault has made something of the query that the oracle cannot answer.
      answer = Json::object({{"unsupported", true}});
    }
    answer.set("id", id_of(asked));
    std::cout << answer.str() << std::endl;
  }
}

int run(const std::vector<std::string>& words) {
  const std::string& mode = words.at(0);
  Faults faults;
  for (const PlantedFault& fault : planted_faults()) {
    if (mode == "list") fmt::print("{} {}{}\n", fault.group, fault.name, fault.is_late ? " late" : "");
    if (std::ranges::count(words, fault.name) > 0) faults.push_back(&fault);
  }
  if (faults.size() + (mode == "exec" ? 2 : 1) != words.size()) throw InputError("a fault is unknown");
  if (mode == "exec") serve(words.at(1), faults);
  if (mode == "rewrite")
    std::cout << rewritten({std::istreambuf_iterator<char>(std::cin), {}}, faults, false);
  return 0;
}

}  // namespace
}  // namespace plumbline

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  try {
    return plumbline::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << "planted-engine: " << error.what() << '\n';
    return 2;
  }
}
