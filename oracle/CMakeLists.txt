plumbline_library(plumbline_oracle)
add_library(Plumbline::oracle ALIAS plumbline_oracle)
target_include_directories(plumbline_oracle PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_link_libraries(plumbline_oracle PRIVATE Boost::headers fmt::fmt PkgConfig::MPFR)

plumbline_tests(oracle_tests plumbline_oracle fmt::fmt PkgConfig::MPFR)
