cmake_minimum_required(VERSION 3.16)
project(solver LANGUAGES Fortran)

find_package(BinghamMoments 0.1 REQUIRED)

add_executable(shared main.f90)
target_link_libraries(shared PRIVATE BinghamMoments::Fortran)

add_executable(static main.f90)
target_link_libraries(static PRIVATE BinghamMoments::FortranStatic)
