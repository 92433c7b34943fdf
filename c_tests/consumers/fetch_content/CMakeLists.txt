cmake_minimum_required(VERSION 3.16)
project(solver LANGUAGES C Fortran)

include(FetchContent)
FetchContent_Declare(BinghamMoments GIT_REPOSITORY "${BINGHAM_URL}" GIT_TAG main)
FetchContent_MakeAvailable(BinghamMoments)

add_executable(shared ../fortran/main.f90)
target_link_libraries(shared PRIVATE BinghamMoments::Fortran)

add_executable(static ../c/main.c)
target_link_libraries(static PRIVATE BinghamMoments::Static)
