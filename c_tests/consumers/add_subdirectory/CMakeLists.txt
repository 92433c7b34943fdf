cmake_minimum_required(VERSION 3.16)
project(solver LANGUAGES C)

add_subdirectory(bingham-moments EXCLUDE_FROM_ALL)

add_executable(shared ../c/main.c)
target_link_libraries(shared PRIVATE BinghamMoments::BinghamMoments)

add_executable(static ../c/main.c)
target_link_libraries(static PRIVATE BinghamMoments::Static)
