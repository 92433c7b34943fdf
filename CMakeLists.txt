cmake_minimum_required(VERSION 3.16...3.25)

file(READ Cargo.toml manifest)
string(REGEX MATCH "\nversion = \"([0-9.]+)" _ "${manifest}")
project(BinghamMoments VERSION ${CMAKE_MATCH_1} LANGUAGES C
  DESCRIPTION "Moments of the Bingham distribution, exact to rounding")
string(REGEX MATCH "\nrust-version = \"([0-9.]+)" _ "${manifest}")
set(oldest_rust ${CMAKE_MATCH_1})
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(BINGHAM_BUILD_CLI "Build the bingham command" OFF)
option(BINGHAM_BUILD_TESTS "Build the tests and examples that need only compilers" ${top_level})
option(BINGHAM_TEST_EVERYTHING "Also test under valgrind and MPI, and test the packaging" OFF)
option(BINGHAM_INSTALL "Install the library" ON)
set(BINGHAM_CARGO_TARGET_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where cargo builds")
set(BINGHAM_RUST_TARGET "" CACHE STRING "Rust's target, if not the one that suits the C compiler")

# Inside another project, that project's languages decide.
if(top_level)
  option(BINGHAM_BUILD_FORTRAN "Build the Fortran module if there is a Fortran compiler" ON)
  include(CheckLanguage)
  if(BINGHAM_BUILD_FORTRAN)
    check_language(Fortran)
  endif()
  if(BINGHAM_BUILD_FORTRAN AND CMAKE_Fortran_COMPILER)
    enable_language(Fortran)
  endif()
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release)
  endif()
endif()

include(cmake/BinghamMomentsTargets.cmake)
include(cmake/Cargo.cmake)

_bingham_add_targets(GLOBAL SHARED "${shared_path}" SONAME "${soname}"
  IMPORT "${library_dir}/${import_file}" STATIC "${library_dir}/${static_file}"
  INCLUDE "${PROJECT_SOURCE_DIR}/include" SYSTEM_LIBRARIES ${system_libraries})
add_dependencies(BinghamMoments::BinghamMoments bingham_libraries)
add_dependencies(BinghamMoments::Static bingham_libraries)

if(BINGHAM_INSTALL)
  include(cmake/Install.cmake)
endif()
if(BINGHAM_BUILD_TESTS)
  enable_testing()
  add_subdirectory(c_tests)
endif()
