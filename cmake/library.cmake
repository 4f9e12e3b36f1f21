# libminbench: problems, solvers and the verdict. It needs SLEEF and no HDF5.
find_package(PkgConfig REQUIRED)
pkg_check_modules(SLEEF REQUIRED IMPORTED_TARGET GLOBAL sleef)

minbench_sources(sources numerics text problems solvers harness/trial)
add_library(minbench_objects OBJECT ${sources})
target_link_libraries(minbench_objects PRIVATE PkgConfig::SLEEF)

add_library(minbench_static STATIC $<TARGET_OBJECTS:minbench_objects>)
target_link_libraries(minbench_static PRIVATE PkgConfig::SLEEF PUBLIC m)
set_target_properties(minbench_static PROPERTIES OUTPUT_NAME minbench)
