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
configure_file(cmake/bingham_moments.pc.in "${generated}/bingham_moments.pc" @ONLY)
install(FILES "${generated}/bingham_moments.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
