# libminbench: problems, solvers and the verdict. It needs SLEEF and no HDF5.
find_package(PkgConfig REQUIRED)
pkg_check_modules(SLEEF REQUIRED IMPORTED_TARGET sleef)
include(${CMAKE_CURRENT_LIST_DIR}/sleef.cmake)
pkg_check_modules(XXHASH REQUIRED libxxhash>=0.8) # only its header

minbench_sources(sources numerics text problems solvers verdict minimize)
add_library(minbench_objects OBJECT ${sources})
target_link_libraries(minbench_objects PRIVATE PkgConfig::SLEEF)
target_include_directories(minbench_objects SYSTEM PRIVATE ${XXHASH_INCLUDE_DIRS})

# The known minima of SIF problems, as rows of a C table.
set(minima ${PROJECT_SOURCE_DIR}/problems/sif/cutest-minima.csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${minima})
file(STRINGS ${minima} rows REGEX ",(global|local|best-known),")
list(TRANSFORM rows REPLACE "^([^,]+),(.+),(global|local|best-known),([^,]*),.*$"
                            "{\"\\1\",\\2,\"\\3\",\"\\4\"},")
list(JOIN rows "\n" rows)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/problems/sif/minima.inc CONTENT "${rows}\n")
target_include_directories(minbench_objects PRIVATE ${PROJECT_BINARY_DIR}/generated)

# Long vectors go through numerics/kernels.c. On short ones a wide load has to wait for the narrow
# stores just before it, which costs a quarter of BFGS's time in two variables.
list(FILTER sources INCLUDE REGEX "/(numerics/(vector|matrix)|solvers/(descent/)?[a-z_]+)\\.c$")
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)

add_library(minbench_shared SHARED $<TARGET_OBJECTS:minbench_objects>)
add_library(minbench_static STATIC $<TARGET_OBJECTS:minbench_objects>)
set_target_properties(minbench_shared PROPERTIES EXPORT_NAME minbench
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(minbench_static PROPERTIES EXPORT_NAME static)
foreach(library minbench_shared minbench_static)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME minbench)
  target_link_libraries(${library} PRIVATE ${SLEEF_LINK_LIBRARIES} PUBLIC m)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

# The names that find_package gives, for a project that takes this one through FetchContent.
add_library(minbench::minbench ALIAS minbench_shared)
add_library(minbench::static ALIAS minbench_static)
