# The target minbench_wheel links the binaries of `make wheel` again, from the objects that are
# there. They take Debian's static libraries where they can: its shared HDF5 needs curl and TLS, and
# its shared LAPACK needs Fortran's libraries. pack.py reads the link maps, for the licences.
add_custom_target(minbench_wheel)
add_dependencies(minbench_wheel minbench_python)

function(add_wheel_binary target file)
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME ${file})
  target_link_options(${target} PRIVATE LINKER:-z,defs,-Map=${CMAKE_CURRENT_BINARY_DIR}/${file}.map)
  add_dependencies(minbench_wheel ${target})
endfunction()

# The library holds main too, so that the wheel has the code once.
add_library(wheel_bridge SHARED EXCLUDE_FROM_ALL
            ${PROJECT_SOURCE_DIR}/python/bridge.c ${PROJECT_SOURCE_DIR}/python/one_run.c
            ${PROJECT_SOURCE_DIR}/cli/main.c streams.c)
add_wheel_binary(wheel_bridge python-functions)
set_target_properties(wheel_bridge PROPERTIES C_VISIBILITY_PRESET default)
list(GET HDF5_C_LIBRARIES 0 hdf5)
string(REGEX REPLACE "\\.so$" ".a" hdf5 ${hdf5})
get_filename_component(hdf5_name ${hdf5} NAME)
add_dependencies(wheel_bridge minbench_tools)
target_link_libraries(wheel_bridge PRIVATE $<TARGET_FILE:minbench_tools> minbench_static ${hdf5}
                      -l:libsz.a -l:libaec.a -l:libz.a m pthread ${CMAKE_DL_LIBS})
# With their names hidden, they and the copies of h5py or PyTables cannot meet.
target_link_options(wheel_bridge PRIVATE LINKER:-Bsymbolic,--wrap=stdout,--wrap=stderr
                    LINKER:--exclude-libs,${hdf5_name}:libsz.a:libaec.a:libz.a)

file(CONFIGURE OUTPUT empty.c CONTENT "int main(int argc, char **argv);\n")
add_executable(wheel_command EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.c)
add_wheel_binary(wheel_command minbench)
target_link_libraries(wheel_command PRIVATE wheel_bridge)
set_target_properties(wheel_command PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN)

if(TARGET silent_lbfgsb)
  add_library(wheel_lbfgsb MODULE EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/peers/lbfgsb.c fortran.c)
  add_wheel_binary(wheel_lbfgsb lbfgsb)
  target_link_libraries(wheel_lbfgsb PRIVATE silent_lbfgsb -l:liblbfgsb.a -l:lapack/liblapack.a
                        -l:blas/libblas.a m)
  target_link_options(wheel_lbfgsb PRIVATE LINKER:--exclude-libs,ALL)
endif()
