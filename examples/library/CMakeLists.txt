# Uses an installed minbench or, with -DMINBENCH_GIT=URL, fetches and builds the library.
cmake_minimum_required(VERSION 3.18)
project(minimize C)

if(MINBENCH_GIT)
  include(FetchContent)
  FetchContent_Declare(minbench GIT_REPOSITORY ${MINBENCH_GIT} GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(minbench)
else()
  find_package(minbench 0.1 REQUIRED)
endif()

add_executable(minimize minimize.c)
target_link_libraries(minimize PRIVATE minbench::minbench) # or minbench::static
