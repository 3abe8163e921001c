set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# Contraction into fused multiply-adds would break the error-free transformations of the fast tier, and make
# tolerances differ between processors. Aggregates here are filled in part on purpose.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
if(PLUMBLINE_WERROR)
  add_compile_options(-Werror)
endif()

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(PlumblineMpfr REQUIRED IMPORTED_TARGET mpfr>=4.2 gmp)

# Most of a source's compile time goes on the headers, so the sources of each folder are compiled as one, and
# the headers that nearly all of them include are compiled once for each target.
function(plumbline_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    get_filename_component(path "${source}" ABSOLUTE)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    string(MAKE_C_IDENTIFIER "${group}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <cmath> <filesystem> <fstream> <functional> <map> <memory>
                            <mutex> <optional> <set> <span> <string> <unordered_map> <vector> <fmt/format.h> <fmt/ranges.h>)
  # GCC takes a source that is compiled in this way for a header.
  target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>")
endfunction()

# This takes a quarter off the compile time of code that spends its time waiting, or in the libraries below it.
function(plumbline_optimise_lightly target)
  target_compile_options(${target} PRIVATE "$<$<NOT:$<CONFIG:Debug>>:-O1>")
endfunction()

# A library of every source in this folder and below, other than its tests and the folders after EXCEPT.
function(plumbline_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "EXCEPT")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
  list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
  foreach(folder IN LISTS arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "^${folder}")
  endforeach()
  add_library(${name} STATIC ${sources})
  plumbline_compile_by_folder(${name})
  target_include_directories(${name} PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
  target_compile_features(${name} PUBLIC cxx_std_20)
endfunction()

# Compiles text files into a target. `function` finds one by its path from this folder.
function(plumbline_embed target function)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
  file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DFUNCTION=${function}" "-DFILES=${files}" "-DOUTPUT=${output}" -P
            "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    DEPENDS ${files} "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
    VERBATIM)
  target_sources(${target} PRIVATE "${output}")
endfunction()

if(PLUMBLINE_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
  find_package(rapidcheck REQUIRED)
  include(GoogleTest)
endif()

# One executable of every *_test.cpp in this folder and below.
function(plumbline_tests name)
  if(NOT PLUMBLINE_TESTS)
    return()
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${name} ${sources})
  plumbline_compile_by_folder(${name})
  target_link_libraries(${name} PRIVATE ${ARGN} GTest::gtest_main rapidcheck)
  target_compile_definitions(${name} PRIVATE "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\""
                                             "BINARY_DIR=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}\"")
  # Tests spend their time in the libraries, so optimising them would only slow the build.
  target_compile_options(${name} PRIVATE -O0)
  target_precompile_headers(${name} PRIVATE <gtest/gtest.h> <rapidcheck.h>)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

# Each *.test.mjs in this folder and below drives the built command from outside.
function(plumbline_command_tests)
  file(GLOB_RECURSE scripts CONFIGURE_DEPENDS *.test.mjs)
  foreach(script IN LISTS scripts)
    get_filename_component(name "${script}" NAME_WE)
    add_test(NAME "command.${name}" COMMAND node --test-reporter=spec "${script}")
    set_tests_properties("command.${name}" PROPERTIES LABELS command
                         ENVIRONMENT "PLUMBLINE_BUILD=${PROJECT_BINARY_DIR}")
  endforeach()
endfunction()
