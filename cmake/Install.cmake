# What `cmake --install` installs. Unless a folder is given as an absolute path, each file finds the
# others by a relative one, so the prefix may be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/BinghamMoments")
set(generated "${PROJECT_BINARY_DIR}/package")

if(import_file)
  set(shared_folder BINDIR)
  # From this, any Windows toolchain makes an import library of its own.
  file(STRINGS "${symbol_list}" symbols REGEX "^[A-Za-z]")
  list(JOIN symbols "\n" symbols)
  file(WRITE "${generated}/bingham_moments.def" "LIBRARY ${shared_file}\nEXPORTS\n${symbols}\n")
  set(beside "${library_dir}/${import_file}" "${generated}/bingham_moments.def")
else()
  set(shared_folder LIBDIR)
  list(TRANSFORM links PREPEND "${library_dir}/" OUTPUT_VARIABLE beside)
endif()
install(PROGRAMS "${shared_path}" DESTINATION "${CMAKE_INSTALL_${shared_folder}}")
install(FILES ${beside} "${library_dir}/${static_file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY tables/ DESTINATION "${CMAKE_INSTALL_DATADIR}/bingham_moments")
install(FILES LICENSE-APACHE LICENSE-MIT
  DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/bingham_moments")
install(FILES fpm.toml DESTINATION "${CMAKE_INSTALL_DATADIR}/fpm/bingham_moments")
install(FILES include/bingham_mod.f90 DESTINATION "${CMAKE_INSTALL_DATADIR}/fpm/bingham_moments/include")
if(BINGHAM_BUILD_CLI)
  install(PROGRAMS "${cli_file}" DESTINATION "${CMAKE_INSTALL_BINDIR}")
endif()

# How the package and pkg-config spell each folder. From an absolute LIBDIR no fixed path leads to
# the prefix, which `cmake --install --prefix` may yet change, so it is filled in then.
if(IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
  string(CONCAT package_prefix "@" installed_prefix "@")
  set(pc_prefix "${package_prefix}")
else()
  set(package_prefix "\${PACKAGE_PREFIX_DIR}")
  file(RELATIVE_PATH up "${PROJECT_BINARY_DIR}/${CMAKE_INSTALL_LIBDIR}/pkgconfig" "${PROJECT_BINARY_DIR}")
  string(REGEX REPLACE "/$" "" pc_prefix "\${pcfiledir}/${up}")
endif()
foreach(folder BINDIR LIBDIR INCLUDEDIR)
  set(package_${folder} "${CMAKE_INSTALL_${folder}}")
  set(pc_${folder} "${CMAKE_INSTALL_${folder}}")
  if(NOT IS_ABSOLUTE "${CMAKE_INSTALL_${folder}}")
    string(PREPEND package_${folder} "${package_prefix}/")
    string(PREPEND pc_${folder} "\${prefix}/")
  endif()
endforeach()
set(package_shared_dir "${package_${shared_folder}}")

function(_bingham_install_generated name destination)
  set(file "${generated}/${name}")
  if(IS_ABSOLUTE "${CMAKE_INSTALL_LIBDIR}")
    set(file "${generated}/installed/${name}")
    install(CODE "get_filename_component(installed_prefix \"\${CMAKE_INSTALL_PREFIX}/\" ABSOLUTE)
      configure_file([==[${generated}/${name}]==] [==[${file}]==] @ONLY)
      # One from the same second would count as up to date.
      file(REMOVE \"\$ENV{DESTDIR}${destination}/${name}\")")
  endif()
  install(FILES "${file}" DESTINATION "${destination}")
endfunction()

configure_package_config_file(cmake/BinghamMomentsConfig.cmake.in
  "${generated}/BinghamMomentsConfig.cmake" INSTALL_DESTINATION "${package_dir}"
  NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
_bingham_install_generated(BinghamMomentsConfig.cmake "${package_dir}")
write_basic_package_version_file("${generated}/BinghamMomentsConfigVersion.cmake"
  COMPATIBILITY AnyNewerVersion)
install(FILES "${generated}/BinghamMomentsConfigVersion.cmake" cmake/BinghamMomentsTargets.cmake
  DESTINATION "${package_dir}")

list(JOIN system_libraries " -l" pc_system_libraries)
# Microsoft's linker adds only .lib to the name, and bingham_moments.lib is the static library.
set(pc_library bingham_moments)
if(rust_target MATCHES "-msvc$")
  set(pc_library bingham_moments.dll)
endif()
set(pc_files bingham_moments.pc)

# The compiled module is for Makefiles. It stays out of the include folder, where another compiler
# would find it before its own.
if(TARGET bingham_moments_fortran)
  set_target_properties(bingham_moments_fortran PROPERTIES EXCLUDE_FROM_ALL OFF)
  get_target_property(module_dir bingham_moments_fortran Fortran_MODULE_DIRECTORY)
  install(TARGETS bingham_moments_fortran ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}")
  install(DIRECTORY "${module_dir}/" DESTINATION "${CMAKE_INSTALL_LIBDIR}/bingham_moments/fortran")
  list(APPEND pc_files bingham_moments_fortran.pc)
endif()

foreach(pc IN LISTS pc_files)
  configure_file(cmake/${pc}.in "${generated}/${pc}" @ONLY)
  _bingham_install_generated(${pc} "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endforeach()
