cmake_minimum_required(VERSION 3.25)
project(Plumbline VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Conformance suite and reference oracle for CSS Transforms")

option(PLUMBLINE_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(PLUMBLINE_HARNESS "Build the plumbline command as well as the oracle library" ${PROJECT_IS_TOP_LEVEL})
option(PLUMBLINE_WERROR "Treat warnings as errors" OFF)

include(GNUInstallDirs)
include(cmake/Targets.cmake)

add_subdirectory(oracle)
if(PLUMBLINE_HARNESS)
  add_subdirectory(cases)
  add_subdirectory(reports)
  add_subdirectory(harness)
endif()
