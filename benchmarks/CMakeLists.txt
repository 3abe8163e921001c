find_package(benchmark REQUIRED)
add_executable(plumbline-benchmarks oracle.cpp)
target_link_libraries(plumbline-benchmarks PRIVATE plumbline_harness benchmark::benchmark_main)
# It allocates as the command does.
find_package(mimalloc QUIET)
if(mimalloc_FOUND)
  target_link_libraries(plumbline-benchmarks PRIVATE mimalloc)
endif()
