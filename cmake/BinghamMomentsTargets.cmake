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
endfunction()
