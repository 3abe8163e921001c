find_package(benchmark REQUIRED)
add_executable(plumbline-benchmarks oracle.cpp)
target_link_libraries(plumbline-benchmarks PRIVATE plumbline_harness benchmark::benchmark_main)
# It allocates as the command does.
find_package(mimalloc QUIET)
if(mimalloc_FOUND)
  target_link_libraries(plumbline-benchmarks PRIVATE mimalloc)
endif()

add_executable(planted-engine planted_engine.cpp planted_faults.cpp)
plumbline_compile_by_folder(planted-engine)
plumbline_optimise_lightly(planted-engine)
target_link_libraries(planted-engine PRIVATE plumbline_cases $<TARGET_NAME_IF_EXISTS:mimalloc>)
