# Uses an installed minbench or, with -DMINBENCH_GIT=URL, fetches and builds the library.
# -DMINBENCH_TAG names a tag or a commit in place of the repository's default branch.
cmake_minimum_required(VERSION 3.18)
project(minimize C)

if(MINBENCH_GIT)
  set(MINBENCH_TAG HEAD CACHE STRING "The tag, commit or branch of minbench")
  include(FetchContent)
  FetchContent_Declare(minbench GIT_REPOSITORY ${MINBENCH_GIT} GIT_TAG ${MINBENCH_TAG})
  FetchContent_MakeAvailable(minbench)
else()
  find_package(minbench 0.1 REQUIRED)
endif()

add_executable(minimize minimize.c)
target_link_libraries(minimize PRIVATE minbench::minbench) # or minbench::static
