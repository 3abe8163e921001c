foreach(target css svg query sheet drawing)
  add_executable(fuzz-${target} ${target}.cpp)
  target_link_libraries(fuzz-${target} PRIVATE plumbline_cases)
  target_link_options(fuzz-${target} PRIVATE -fsanitize=fuzzer)
endforeach()

add_executable(fuzz-seeds seeds.cpp)
target_link_libraries(fuzz-seeds PRIVATE plumbline_cases)
