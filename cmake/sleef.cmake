# Refuses a SLEEF without the functions that give the same bits on every processor.
include(CheckSymbolExists)
include(CMakePushCheckState)
cmake_push_check_state(RESET)
set(CMAKE_REQUIRED_LIBRARIES PkgConfig::SLEEF m)
check_symbol_exists(Sleef_cinz_erfd1_u10purec sleef.h MINBENCH_SLEEF_IS_DETERMINISTIC)
cmake_pop_check_state()
if(NOT MINBENCH_SLEEF_IS_DETERMINISTIC)
  unset(MINBENCH_SLEEF_IS_DETERMINISTIC CACHE) # so that another SLEEF gets a new try
  message(FATAL_ERROR
    "SLEEF ${SLEEF_VERSION} is not supported: it lacks the Sleef_cinz_*_purec functions, which give "
    "the same bits on every processor. Install a SLEEF from 3.5 to 3.9, and configure a new build "
    "folder with its pkgconfig folder in PKG_CONFIG_PATH.")
endif()
