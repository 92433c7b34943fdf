# Defines the BinghamMoments:: targets, for the build tree and the installed package alike.

# What the static library needs of the system. It needs an unwinder too, but every compiler
# driver adds one, and naming libgcc_s here would break a link with -static.
if(APPLE)
  set(_bingham_system_libraries m)
else()
  set(_bingham_system_libraries util rt pthread m dl)
endif()

# Sets shared_file, soname, shared_link and static_file.
macro(_bingham_name_files version)
  if(APPLE)
    set(shared_link libbingham_moments.dylib)
    set(soname ${shared_link})
    set(shared_file libbingham_moments.${version}.dylib)
  else()
    set(shared_link libbingham_moments.so)
    set(soname ${shared_link}.0)
    set(shared_file ${shared_link}.${version})
  endif()
  set(static_file libbingham_moments.a)
endmacro()

# A .mod file suits only the compiler that wrote it, so each project compiles the module itself.
# The target that it names is imported, so that it may export targets of its own that link to it.
function(_bingham_add_fortran name library core include_dir)
  if(NOT TARGET ${library})
    set(module_dir "${CMAKE_CURRENT_BINARY_DIR}/${library}_modules")
    add_library(${library} STATIC EXCLUDE_FROM_ALL "${include_dir}/bingham_mod.f90")
    set_target_properties(${library} PROPERTIES
      Fortran_FORMAT FREE Fortran_MODULE_DIRECTORY "${module_dir}" POSITION_INDEPENDENT_CODE ON)
    file(MAKE_DIRECTORY "${module_dir}")
    target_include_directories(${library} INTERFACE "${module_dir}")
    target_link_libraries(${library} PUBLIC BinghamMoments::${core})
  endif()
  if(NOT TARGET BinghamMoments::${name})
    add_library(BinghamMoments::${name} INTERFACE IMPORTED ${ARGN})
    set_target_properties(BinghamMoments::${name} PROPERTIES INTERFACE_LINK_LIBRARIES ${library})
  endif()
endfunction()

# A fourth argument, GLOBAL, shows the targets to the parent directories.
function(_bingham_add_targets library_dir include_dir version)
  _bingham_name_files(${version})
  if(NOT TARGET BinghamMoments::BinghamMoments)
    add_library(BinghamMoments::BinghamMoments SHARED IMPORTED ${ARGN})
    set_target_properties(BinghamMoments::BinghamMoments PROPERTIES
      IMPORTED_LOCATION "${library_dir}/${shared_file}"
      IMPORTED_SONAME ${soname}
      INTERFACE_INCLUDE_DIRECTORIES "${include_dir}")

    add_library(BinghamMoments::Static STATIC IMPORTED ${ARGN})
    set_target_properties(BinghamMoments::Static PROPERTIES
      IMPORTED_LOCATION "${library_dir}/${static_file}"
      INTERFACE_INCLUDE_DIRECTORIES "${include_dir}"
      INTERFACE_LINK_LIBRARIES "${_bingham_system_libraries}")
  endif()
  if(CMAKE_Fortran_COMPILER_LOADED)
    _bingham_add_fortran(Fortran bingham_moments_fortran BinghamMoments "${include_dir}" ${ARGN})
    _bingham_add_fortran(FortranStatic bingham_moments_fortran_static Static "${include_dir}" ${ARGN})
  endif()
endfunction()
