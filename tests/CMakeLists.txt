pkg_check_modules(CRITERION IMPORTED_TARGET criterion)
if(NOT CRITERION_FOUND)
  return()
endif()

minbench_sources(sources tests)
list(FILTER sources EXCLUDE REGEX "/tests/(fixtures|fuzz|releases)/")
add_executable(minbench_tests EXCLUDE_FROM_ALL ${sources})
target_link_libraries(minbench_tests PRIVATE minbench_tools PkgConfig::CRITERION mpfi mpfr gmp)
target_compile_definitions(minbench_tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  BUILD_DIR="${PROJECT_BINARY_DIR}")
set_target_properties(minbench_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(minbench_tests minbench_command)

# Each C file of fixtures/ is a plug-in that tests load from the build's tests/ folder.
minbench_sources(fixtures tests/fixtures)
foreach(path ${fixtures})
  get_filename_component(name ${path} NAME_WE)
  add_library(fixture_${name} MODULE EXCLUDE_FROM_ALL ${path})
  target_link_libraries(fixture_${name} PRIVATE m)
  set_target_properties(fixture_${name} PROPERTIES PREFIX "" OUTPUT_NAME ${name})
  add_dependencies(minbench_tests fixture_${name})
endforeach()
