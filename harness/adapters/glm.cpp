// GLM's matrix functions as an engine:  plumbline run exec --op compute -o results -- glm-adapter
#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <iostream>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace {

glm::mat4 matrix_of(const std::string& name, std::vector<float> args) {
  const glm::mat4 identity(1);
  if (name == "matrix3d") return glm::make_mat4(args.data());
  if (name == "matrix")
    return {args[0], args[1], 0, 0, args[2], args[3], 0, 0, 0, 0, 1, 0, args[4], args[5], 0, 1};
  if (name == "perspective") {
    glm::mat4 matrix = identity;
    if (!args.empty()) matrix[2][3] = -1 / std::max(args[0], 1.0F);
    return matrix;
  }
  // A name that ends in X, Y or Z says which component its one argument is.
  const int axis = name.back() >= 'X' && name.back() <= 'Z' ? name.back() - 'X' : -1;
  if (name.starts_with("rotate")) {
    const glm::vec3 about =
        name == "rotate3d" ? glm::make_vec3(args.data()) : glm::vec3(identity[axis < 0 ? 2 : axis]);
    return about == glm::vec3(0) ? identity : glm::rotate(identity, glm::radians(args.back()), about);
  }
  if (name == "scale" && args.size() == 1) args.push_back(args[0]);
  glm::vec3 values(name.starts_with("scale") ? 1 : 0);
  std::copy(args.begin(), args.end(), glm::value_ptr(values) + std::max(axis, 0));
  if (name.starts_with("translate")) return glm::translate(identity, values);
  if (name.starts_with("scale")) return glm::scale(identity, values);
  const glm::vec3 slopes = glm::tan(glm::radians(values));
  return glm::mat4(glm::mat2(1, slopes.y, slopes.x, 1));
}

}  // namespace

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    const auto query = nlohmann::json::parse(line);
    nlohmann::json answer{{"id", query["id"]}};
    // A valid list comes resolved to px and degrees, so there is no CSS to parse.
    if (query["op"] == "compute" && query.contains("functions")) {
      glm::mat4 product(1);
      for (const auto& function : query["functions"])
        product *= matrix_of(function["name"], function["args"]);
      answer["matrix"] = std::vector<float>(glm::value_ptr(product), glm::value_ptr(product) + 16);
    } else {
      answer["unsupported"] = true;
    }
    std::cout << answer << std::endl;
  }
}
