# Builds the libraries with cargo, always optimised, and lays them out in library_dir as they will
# be installed.

if(WIN32)
  message(FATAL_ERROR "The CMake build of BinghamMoments does not support Windows; use WSL.")
endif()

find_program(BINGHAM_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" PATHS "$ENV{HOME}/.cargo/bin"
  DOC "Rust's build tool")
execute_process(COMMAND "${BINGHAM_CARGO}" --version WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  OUTPUT_VARIABLE cargo_version ERROR_QUIET)
set(cargo_problem "")
if(NOT cargo_version MATCHES "^cargo ([0-9.]+)")
  set(cargo_problem "no working cargo was found")
elseif(CMAKE_MATCH_1 VERSION_LESS oldest_rust)
  set(cargo_problem "${BINGHAM_CARGO} is ${CMAKE_MATCH_1}")
endif()
if(cargo_problem)
  # So that the next run looks again.
  unset(BINGHAM_CARGO CACHE)
  message(FATAL_ERROR "BinghamMoments needs cargo ${oldest_rust} or newer, but ${cargo_problem}: "
    "install Rust from https://rustup.rs, or use the binary archive, which needs no Rust.")
endif()

_bingham_name_files(${PROJECT_VERSION})
set(library_dir "${PROJECT_BINARY_DIR}/lib")
set(cli_file "${PROJECT_BINARY_DIR}/bin/bingham")
set(symbol_list "${PROJECT_SOURCE_DIR}/cmake/exported_symbols.txt")
get_filename_component(cargo_dir "${BINGHAM_CARGO_TARGET_DIR}" ABSOLUTE
  BASE_DIR "${CMAKE_BINARY_DIR}")
file(MAKE_DIRECTORY "${library_dir}")

# Cargo runs only when one of these has changed, so `sudo make install` does not need it.
set(manifests Cargo.toml Cargo.lock build.rs)
set(source_patterns src/* tables/*)
set(products "${library_dir}/${shared_file}" "${library_dir}/${static_file}")
set(packages "")
set(copy_cli "")
if(BINGHAM_BUILD_CLI)
  list(APPEND manifests cli/Cargo.toml)
  list(APPEND source_patterns cli/src/*)
  list(APPEND products "${cli_file}")
  set(packages --package bingham-moments --package bingham-cli)
  set(copy_cli COMMAND "${CMAKE_COMMAND}" -E copy "${cargo_dir}/release/bingham" "${cli_file}")
endif()
# As patterns, these would be sought in every folder below, at every build.
list(TRANSFORM manifests PREPEND "${PROJECT_SOURCE_DIR}/")
file(GLOB_RECURSE rust_sources CONFIGURE_DEPENDS ${source_patterns})

if(APPLE)
  set(make_static "${CMAKE_COMMAND}" -E copy "${cargo_dir}/release/${static_file}" .)
else()
  # Not CMAKE_LINKER: with Clang that may be lld, which cannot start from an archive alone.
  find_program(BINGHAM_LD NAMES ld.bfd ld)
  find_program(BINGHAM_OBJCOPY objcopy)
  mark_as_advanced(BINGHAM_LD BINGHAM_OBJCOPY)
  set(make_static "${CMAKE_COMMAND}"
    "-DINPUT=${cargo_dir}/release/${static_file}" "-DOUTPUT=${static_file}"
    "-DSYMBOLS=${symbol_list}" "-DLD=${BINGHAM_LD}" "-DOBJCOPY=${BINGHAM_OBJCOPY}"
    "-DAR=${CMAKE_AR}" -P "${PROJECT_SOURCE_DIR}/cmake/PruneStatic.cmake")
endif()

# Cargo starts in the source folder, where the source archive's .cargo/config.toml applies.
add_custom_command(OUTPUT ${products}
  COMMAND "${CMAKE_COMMAND}" -E chdir "${PROJECT_SOURCE_DIR}"
    "${CMAKE_COMMAND}" -E env --unset=CARGO_BUILD_TARGET --unset=MAKEFLAGS
    "${BINGHAM_CARGO}" build --release --locked ${packages} --target-dir "${cargo_dir}"
  COMMAND "${CMAKE_COMMAND}" -E copy "${cargo_dir}/release/${shared_link}" ${shared_file}
  COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_file} ${soname}
  COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_file} ${shared_link}
  COMMAND ${make_static}
  ${copy_cli}
  COMMAND "${CMAKE_COMMAND}" -E touch ${products}
  DEPENDS ${manifests} ${rust_sources} "${symbol_list}"
    "${PROJECT_SOURCE_DIR}/cmake/PruneStatic.cmake"
  WORKING_DIRECTORY "${library_dir}"
  COMMENT "Building libbingham_moments with cargo"
  USES_TERMINAL VERBATIM)
add_custom_target(bingham_libraries ALL DEPENDS ${products})
