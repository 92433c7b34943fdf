# What `cmake --install` installs. Each file finds the others by a relative path, so the prefix
# may be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/BinghamMoments")
set(generated "${PROJECT_BINARY_DIR}/package")

install(PROGRAMS "${library_dir}/${shared_file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(FILES "${library_dir}/${soname}" "${library_dir}/${shared_link}"
  "${library_dir}/${static_file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY tables/ DESTINATION "${CMAKE_INSTALL_DATADIR}/bingham_moments")
install(FILES LICENSE-APACHE LICENSE-MIT
  DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/bingham_moments")
if(BINGHAM_BUILD_CLI)
  install(PROGRAMS "${cli_file}" DESTINATION "${CMAKE_INSTALL_BINDIR}")
endif()

configure_package_config_file(cmake/BinghamMomentsConfig.cmake.in
  "${generated}/BinghamMomentsConfig.cmake" INSTALL_DESTINATION "${package_dir}"
  PATH_VARS CMAKE_INSTALL_LIBDIR CMAKE_INSTALL_INCLUDEDIR
  NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
write_basic_package_version_file("${generated}/BinghamMomentsConfigVersion.cmake"
  COMPATIBILITY AnyNewerVersion)
install(FILES "${generated}/BinghamMomentsConfig.cmake"
  "${generated}/BinghamMomentsConfigVersion.cmake" cmake/BinghamMomentsTargets.cmake
  DESTINATION "${package_dir}")

file(RELATIVE_PATH pc_to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
file(RELATIVE_PATH pc_libdir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH pc_includedir "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN _bingham_system_libraries " -l" pc_system_libraries)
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
  install(FILES "${generated}/${pc}" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endforeach()
