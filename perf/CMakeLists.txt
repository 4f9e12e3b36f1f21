# Built by `make perf` alone. It links GSL, which is GPL, so it is never installed.
unset(PERF_PEERS_FOUND CACHE)
pkg_check_modules(PERF_PEERS QUIET IMPORTED_TARGET nlopt gsl cminpack muparser)
if(NOT PERF_PEERS_FOUND OR NOT TARGET silent_lbfgsb)
  return()
endif()
minbench_sources(sources perf)
add_executable(minbench_perf EXCLUDE_FROM_ALL ${sources} ../peers/lbfgsb.c)
target_link_libraries(minbench_perf PRIVATE minbench_tools PkgConfig::PERF_PEERS silent_lbfgsb)
target_compile_definitions(minbench_perf PRIVATE MINBENCH="$<TARGET_FILE:minbench_command>"
                                                 SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                 BUILD_DIR="${PROJECT_BINARY_DIR}")
set_target_properties(minbench_perf PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(minbench_perf minbench_command minbench_python)
