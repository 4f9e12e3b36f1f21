# The target minbench_python puts the whole package in build/python/minbench, for PYTHONPATH and for
# the wheel: the modules, and in native/ the library, the command, the peers and the headers.
add_library(minbench_bridge MODULE EXCLUDE_FROM_ALL bridge.c one_run.c)
target_link_libraries(minbench_bridge PRIVATE minbench_tools)
# Its calls stay inside it, also in a process that has loaded another libminbench.
target_link_options(minbench_bridge PRIVATE LINKER:-Bsymbolic)
set_target_properties(minbench_bridge PROPERTIES PREFIX "" OUTPUT_NAME python-functions)

set(package ${CMAKE_CURRENT_BINARY_DIR}/minbench)
set(copy ${CMAKE_COMMAND} -E copy_directory)
add_custom_target(minbench_python
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${package}
  COMMAND ${copy} ${CMAKE_CURRENT_SOURCE_DIR}/minbench ${package}
  COMMAND ${copy} ${PROJECT_SOURCE_DIR}/include/minbench ${package}/native/include/minbench
  COMMAND ${CMAKE_COMMAND} -E make_directory ${package}/native/peers
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:minbench_bridge> $<TARGET_FILE:minbench_command>
          ${CMAKE_CURRENT_SOURCE_DIR}/bridge.h ${package}/native)
add_dependencies(minbench_python minbench_bridge minbench_command)
get_directory_property(peers DIRECTORY ${PROJECT_SOURCE_DIR}/peers BUILDSYSTEM_TARGETS)
list(FILTER peers INCLUDE REGEX "^peer_")
foreach(peer ${peers})
  add_custom_command(TARGET minbench_python POST_BUILD
    COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:${peer}> ${package}/native/peers)
endforeach()
