# Defines the BinghamMoments:: targets, for the build tree and the installed package alike.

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

# The files are full paths, and a SONAME or an IMPORT library is given where the system has one.
# GLOBAL shows the targets to the parent directories.
function(_bingham_add_targets)
  cmake_parse_arguments(the GLOBAL "SHARED;SONAME;IMPORT;STATIC;INCLUDE" SYSTEM_LIBRARIES ${ARGN})
  set(scope "")
  if(the_GLOBAL)
    set(scope GLOBAL)
  endif()
  if(NOT TARGET BinghamMoments::BinghamMoments)
    add_library(BinghamMoments::BinghamMoments SHARED IMPORTED ${scope})
    set_target_properties(BinghamMoments::BinghamMoments PROPERTIES
      IMPORTED_LOCATION "${the_SHARED}" INTERFACE_INCLUDE_DIRECTORIES "${the_INCLUDE}")
    if(the_SONAME)
      set_target_properties(BinghamMoments::BinghamMoments PROPERTIES IMPORTED_SONAME "${the_SONAME}")
    else()
      set_target_properties(BinghamMoments::BinghamMoments PROPERTIES IMPORTED_IMPLIB "${the_IMPORT}")
    endif()

    add_library(BinghamMoments::Static STATIC IMPORTED ${scope})
    set_target_properties(BinghamMoments::Static PROPERTIES
      IMPORTED_LOCATION "${the_STATIC}"
      INTERFACE_INCLUDE_DIRECTORIES "${the_INCLUDE}"
      INTERFACE_LINK_LIBRARIES "${the_SYSTEM_LIBRARIES}")
  endif()
  if(CMAKE_Fortran_COMPILER_LOADED)
    _bingham_add_fortran(Fortran bingham_moments_fortran BinghamMoments "${the_INCLUDE}" ${scope})
    _bingham_add_fortran(FortranStatic bingham_moments_fortran_static Static "${the_INCLUDE}" ${scope})
  endif()
endfunction()
