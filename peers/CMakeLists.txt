# Other libraries' solvers, as ordinary plug-ins. Each is built where its library is present.
function(add_peer peer)
  if(NOT TARGET ${ARGV1})
    message(STATUS "No ${peer}: its peers are left out")
    return()
  endif()
  add_library(peer_${peer} MODULE ${peer}.c)
  target_link_libraries(peer_${peer} PRIVATE ${ARGN} m)
  set_target_properties(peer_${peer} PROPERTIES PREFIX "" OUTPUT_NAME ${peer})
  add_dependencies(minbench_command peer_${peer})
  install(TARGETS peer_${peer} LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}/minbench)
endfunction()

foreach(peer nlopt gsl cminpack)
  # The library may have been installed or removed since the last configuration.
  unset(PEER_${peer}_FOUND CACHE)
  pkg_check_modules(PEER_${peer} QUIET IMPORTED_TARGET ${peer})
  add_peer(${peer} PkgConfig::PEER_${peer})
endforeach()

# L-BFGS-B is linked statically, so that its output statements, and no other library's, can be
# turned off. The check shows that the archive is there and can go into a shared object.
set(lbfgsb -l:liblbfgsb.a -l:liblapack.so.3 -l:libblas.so.3 -l:libgfortran.so.5)
include(CheckFunctionExists)
set(CMAKE_REQUIRED_LIBRARIES ${lbfgsb} m)
set(CMAKE_REQUIRED_LINK_OPTIONS -shared -Wl,--no-undefined)
unset(PEER_lbfgsb_FOUND CACHE)
check_function_exists(setulb_ PEER_lbfgsb_FOUND)
if(PEER_lbfgsb_FOUND)
  add_library(silent_lbfgsb INTERFACE)
  target_link_options(silent_lbfgsb INTERFACE -Wl,--exclude-libs,liblbfgsb.a)
  foreach(call st_write st_write_done transfer_array_write transfer_character_write
               transfer_integer_write transfer_real_write)
    target_link_options(silent_lbfgsb INTERFACE -Wl,--wrap=_gfortran_${call}
                        -Wl,--defsym=__wrap__gfortran_${call}=discard_output)
  endforeach()
  # Its licence goes wherever its code does.
  install(FILES /usr/share/doc/liblbfgsb-dev/copyright TYPE DOC RENAME copyright-lbfgsb OPTIONAL)
endif()
add_peer(lbfgsb silent_lbfgsb ${lbfgsb})
