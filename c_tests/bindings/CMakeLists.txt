# The Fortran module, the Fortran 77 entry points and the C++ header, and their examples.

set(table_file "${PROJECT_SOURCE_DIR}/tables/forward.bmt")
find_package(OpenMP QUIET COMPONENTS Fortran)

# The tests are compiled without optimisation, which would take longer than they run.
function(add_fortran_test name source)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE BinghamMoments::Fortran)
  target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_compile_options(${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name} ${ARGN})
endfunction()

foreach(rank RANGE 3)
  add_fortran_test(fortran_calls_are_right_on_grids_of_rank_${rank} arrays.F90)
  target_compile_definitions(fortran_calls_are_right_on_grids_of_rank_${rank} PRIVATE RANK=${rank})
endforeach()
add_fortran_test(fortran_field_and_77_calls_are_right fields.f90 "${table_file}")
add_fortran_test(fortran_sections_shapes_and_errors_are_handled edges.f90)
if(OpenMP_Fortran_FOUND)
  target_link_libraries(fortran_sections_shapes_and_errors_are_handled PRIVATE OpenMP::OpenMP_Fortran)
endif()
