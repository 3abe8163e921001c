find_package(Boost 1.81 CONFIG REQUIRED COMPONENTS url)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
# Debian describes cpp-httplib to pkg-config alone, and conda-forge to CMake alone.
find_package(httplib CONFIG QUIET)
if(NOT httplib_FOUND)
  pkg_check_modules(HTTPLIB REQUIRED IMPORTED_TARGET cpp-httplib)
  add_library(httplib::httplib ALIAS PkgConfig::HTTPLIB)
endif()
# Debian's CMake package for OpenImageIO names files that it does not ship.
pkg_check_modules(OIIO REQUIRED IMPORTED_TARGET OpenImageIO)

add_library(plumbline_images MODULE image_module/module.cpp)
target_include_directories(plumbline_images PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(plumbline_images PRIVATE PkgConfig::OIIO fmt::fmt)
set_target_properties(plumbline_images PROPERTIES PREFIX "" OUTPUT_NAME plumbline-images
                      LIBRARY_OUTPUT_DIRECTORY "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")

plumbline_library(plumbline_harness EXCEPT adapters/ cli/ image_module/)
plumbline_optimise_lightly(plumbline_harness)
# The sound engine is the benchmarks' yardstick for the oracle, so it is optimised as that is. GCC crashes on a
# header that was precompiled at another level.
set_source_files_properties(selfcheck/sound.cpp selfcheck/plain_css.cpp PROPERTIES COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Debug>>:-O2>"
                            SKIP_PRECOMPILE_HEADERS ON)
plumbline_embed(plumbline_harness harness_file engines/probe/*.js engines/firefox.prefs system/guardian.sh
                documents/*.js cross/settled.txt compare/*.json)
file(RELATIVE_PATH module_folder "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/plumbline")
set_source_files_properties(system/images.cpp PROPERTIES COMPILE_DEFINITIONS "PLUMBLINE_MODULE_FOLDER=\"${module_folder}\"")
# The build tree has the adapters at the same place from the program as an installation does.
file(RELATIVE_PATH adapters_folder "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/plumbline/adapters")
cmake_path(SET adapters_link NORMALIZE "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${adapters_folder}")
cmake_path(IS_PREFIX PROJECT_BINARY_DIR "${adapters_link}" is_in_build_tree)
if(is_in_build_tree)
  cmake_path(GET adapters_link PARENT_PATH data_folder)
  file(MAKE_DIRECTORY "${data_folder}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/adapters" "${adapters_link}" SYMBOLIC)
endif()
set_source_files_properties(engines/libraries.cpp PROPERTIES COMPILE_DEFINITIONS "PLUMBLINE_ADAPTERS_FOLDER=\"${adapters_folder}\"")
target_link_libraries(plumbline_harness PUBLIC plumbline_cases Threads::Threads
                      PRIVATE Boost::url httplib::httplib TBB::tbb ${CMAKE_DL_LIBS})
add_dependencies(plumbline_harness plumbline_images)

file(GLOB commands CONFIGURE_DEPENDS cli/*.cpp)
list(FILTER commands EXCLUDE REGEX "_test\\.cpp$")
add_executable(plumbline ${commands})
plumbline_compile_by_folder(plumbline)
plumbline_optimise_lightly(plumbline)
target_link_libraries(plumbline PRIVATE plumbline_reports)
# Answering a query is mostly small allocations, which this allocator makes several times faster.
find_package(mimalloc QUIET)
if(mimalloc_FOUND)
  target_link_libraries(plumbline PRIVATE mimalloc)
endif()
set_source_files_properties(cli/command_line.cpp PROPERTIES COMPILE_DEFINITIONS "PLUMBLINE_VERSION=\"${PROJECT_VERSION}\"")

plumbline_tests(harness_tests plumbline_harness)
if(PLUMBLINE_TESTS)
  # The example adapter is compiled on its user's machine, where this is far easier to come by than Boost.JSON.
  find_package(nlohmann_json REQUIRED)
  find_package(glm REQUIRED)
  add_executable(glm-adapter adapters/glm.cpp)
  target_link_libraries(glm-adapter PRIVATE glm::glm nlohmann_json::nlohmann_json)
  plumbline_command_tests()
endif()
