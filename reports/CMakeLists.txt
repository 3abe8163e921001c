find_package(pugixml REQUIRED)
find_path(MUSTACHE_INCLUDE_DIR mustache.hpp PATH_SUFFIXES kainjow REQUIRED)

plumbline_library(plumbline_reports)
plumbline_optimise_lightly(plumbline_reports)
target_include_directories(plumbline_reports SYSTEM PRIVATE "${MUSTACHE_INCLUDE_DIR}")
target_link_libraries(plumbline_reports PUBLIC plumbline_cases PRIVATE pugixml::pugixml)

if(PLUMBLINE_TESTS)
  plumbline_command_tests()
endif()
