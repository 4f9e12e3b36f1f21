# What `cmake --install` puts in place, and the Debian package of the same.
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/minbench)

install(TARGETS minbench_shared minbench_static EXPORT minbench)
install(DIRECTORY include/minbench TYPE INCLUDE)
install(EXPORT minbench NAMESPACE minbench:: FILE minbench-config.cmake DESTINATION ${package_dir})
# Later releases keep every earlier program working.
write_basic_package_version_file(minbench-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/minbench-config-version.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(packaging/minbench.pc.in minbench.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/minbench.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
install(FILES LICENSE TYPE DOC RENAME copyright)

if(MINBENCH_COMMAND)
  add_custom_command(OUTPUT minbench.1
    COMMAND ${PROJECT_SOURCE_DIR}/packaging/manual $<TARGET_FILE:minbench_command> minbench.1
    DEPENDS minbench_command packaging/manual)
  add_custom_target(minbench_manual ALL DEPENDS minbench.1)
  install(TARGETS minbench_command)
  install(FILES ${PROJECT_BINARY_DIR}/minbench.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES packaging/completion.bash RENAME minbench
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(DIRECTORY experiments examples DESTINATION ${CMAKE_INSTALL_DATADIR}/minbench
          USE_SOURCE_PERMISSIONS)
  install(FILES README.md BENCHMARKS.md TYPE DOC)
  install(DIRECTORY docs TYPE DOC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The minbench developers")
set(CPACK_PACKAGE_DESCRIPTION "Counts the evaluations that minimisation methods need, checks their
answers, and writes HDF5 tables, gnuplot figures and reports.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/packaging/triggers)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libsleef-dev") # for linking the static library
include(CPack)
