#!/bin/sh
# GLM is all headers, so this compiles glm.cpp against the copy in the working directory, or else the system's.
set -e
if [ "${1-}" = --version ]; then
  expanded=$(echo 'GLM_VERSION_MAJOR GLM_VERSION_MINOR GLM_VERSION_PATCH' | "${CXX:-c++}" -I . -include nlohmann/json_fwd.hpp -include glm/glm.hpp -E -P -x c++ -)
  echo "$expanded" | tail -n 1 | tr ' ' .
  exit
fi
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
trap exit TERM
"${CXX:-c++}" -std=c++20 -I . "$(dirname "$0")/glm.cpp" -o "$folder/glm"
"$folder/glm"
