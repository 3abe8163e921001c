plumbline_library(plumbline_oracle)
add_library(Plumbline::oracle ALIAS plumbline_oracle)
target_include_directories(plumbline_oracle PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
                                                   "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
# Users link it into shared libraries. Its own calls never need to go through another library's symbols.
set_target_properties(plumbline_oracle PROPERTIES EXPORT_NAME oracle POSITION_INDEPENDENT_CODE ON)
target_compile_options(plumbline_oracle PRIVATE -fno-semantic-interposition)
# GCC 12 takes a function with several clones for one that cannot throw, so a caller that sees its definition
# ends the program if it does. Those that can throw are all in this file, which is kept apart.
set_source_files_properties(number/real_arithmetic.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -fno-lto
                            SKIP_PRECOMPILE_HEADERS ON)
target_link_libraries(plumbline_oracle PUBLIC "$<BUILD_INTERFACE:Boost::headers>" PRIVATE fmt::fmt PkgConfig::PlumblineMpfr)

plumbline_tests(oracle_tests plumbline_oracle fmt::fmt PkgConfig::PlumblineMpfr)
