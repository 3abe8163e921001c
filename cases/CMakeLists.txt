find_package(Boost 1.81 CONFIG REQUIRED)
find_package(LibXml2 REQUIRED)
find_path(MUSTACHE_INCLUDE_DIR mustache.hpp PATH_SUFFIXES kainjow REQUIRED)

plumbline_library(plumbline_cases EXCEPT fuzz/)
plumbline_embed(plumbline_cases rule_file rules/*.rules)
target_link_libraries(plumbline_cases PUBLIC plumbline_oracle fmt::fmt PRIVATE Boost::headers
                      LibXml2::LibXml2)
target_include_directories(plumbline_cases SYSTEM PRIVATE "${MUSTACHE_INCLUDE_DIR}")

plumbline_tests(cases_tests plumbline_cases)
