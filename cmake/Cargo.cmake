# Builds the libraries with cargo, always optimised, and lays them out in the build folder as they
# will be installed.

include(cmake/RustTools.cmake)
include(cmake/RustTarget.cmake)
include(cmake/RustLinker.cmake)
include(cmake/FileNames.cmake)
message(STATUS "BinghamMoments builds for ${rust_target}")

set(library_dir "${PROJECT_BINARY_DIR}/lib")
set(program_dir "${PROJECT_BINARY_DIR}/bin")
set(cli_file "${program_dir}/${program_file}")
set(symbol_list "${PROJECT_SOURCE_DIR}/cmake/exported_symbols.txt")
get_filename_component(cargo_dir "${BINGHAM_CARGO_TARGET_DIR}" ABSOLUTE
  BASE_DIR "${CMAKE_BINARY_DIR}")
file(MAKE_DIRECTORY "${library_dir}" "${program_dir}")

# A plain build shares its files with `cargo build --release`.
set(cargo_options --release --locked --target-dir "${cargo_dir}")
set(built "${cargo_dir}/release")
if(cargo_environment OR NOT rust_target STREQUAL rust_host)
  list(APPEND cargo_options --target ${rust_target})
  set(built "${cargo_dir}/${rust_target}/release")
endif()

set(copy COMMAND "${CMAKE_COMMAND}" -E copy)
if(import_file)
  set(shared_path "${program_dir}/${shared_file}")
  set(products "${library_dir}/${import_file}")
  set(steps ${copy} "${built}/${import_file}" .)
else()
  set(shared_path "${library_dir}/${shared_file}")
  get_filename_component(loaded_name ${soname} NAME)
  set(links ${loaded_name} ${shared_link})
  list(REMOVE_DUPLICATES links)
  set(products "")
  set(steps "")
  foreach(link IN LISTS links)
    list(APPEND steps COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_file} ${link})
  endforeach()
endif()
list(APPEND products "${shared_path}" "${library_dir}/${static_file}")
list(APPEND steps ${copy} "${built}/${shared_link}" "${shared_path}")

if(rust_target MATCHES "-(apple|windows)-")
  list(APPEND steps ${copy} "${built}/${static_file}" .)
else()
  # Not CMAKE_LINKER: with Clang that may be lld, which cannot start from an archive alone.
  set(prefix "")
  if(NOT rust_target STREQUAL rust_host)
    string(REGEX REPLACE "-[a-z]+(-.*)" "\\1-" prefix ${rust_target})
  endif()
  get_filename_component(compiler_folder "${CMAKE_C_COMPILER}" DIRECTORY)
  foreach(tool ld objcopy)
    string(TOUPPER BINGHAM_${tool} variable)
    # GCC knows its own binutils.
    set(own "")
    if(prefix AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
      execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-prog-name=${tool} OUTPUT_VARIABLE own
        OUTPUT_STRIP_TRAILING_WHITESPACE)
    endif()
    find_program(${variable} NAMES ${prefix}${tool}.bfd ${prefix}${tool} ${own} PATHS "${compiler_folder}"
      NO_CMAKE_FIND_ROOT_PATH)
    mark_as_advanced(${variable})
    if(NOT ${variable})
      message(FATAL_ERROR "BinghamMoments makes its static library with binutils, but found no "
        "${prefix}${tool}. Install it, or name it in ${variable}.")
    endif()
  endforeach()
  list(APPEND steps COMMAND "${CMAKE_COMMAND}"
    "-DINPUT=${built}/${static_file}" "-DOUTPUT=${static_file}"
    "-DSYMBOLS=${symbol_list}" "-DLD=${BINGHAM_LD}" "-DOBJCOPY=${BINGHAM_OBJCOPY}"
    "-DAR=${CMAKE_AR}" -P "${PROJECT_SOURCE_DIR}/cmake/PruneStatic.cmake")
endif()

# Cargo runs only when one of these has changed, so `sudo make install` does not need it.
set(manifests Cargo.toml Cargo.lock build.rs)
set(source_patterns src/* tables/*)
if(BINGHAM_BUILD_CLI)
  list(APPEND manifests cli/Cargo.toml cli/build.rs)
  list(APPEND source_patterns cli/src/*)
  list(APPEND products "${cli_file}")
  list(APPEND cargo_options --package bingham-moments --package bingham-cli)
  list(APPEND steps ${copy} "${built}/${program_file}" "${cli_file}")
endif()
# As patterns, these would be sought in every folder below, at every build.
list(TRANSFORM manifests PREPEND "${PROJECT_SOURCE_DIR}/")
string(REGEX REPLACE "[][*?]" "[\\0]" literal_folder "${PROJECT_SOURCE_DIR}")
list(TRANSFORM source_patterns PREPEND "${literal_folder}/")
file(GLOB_RECURSE rust_sources CONFIGURE_DEPENDS ${source_patterns})

# Cargo starts in the source folder, where the source archive's .cargo/config.toml applies.
add_custom_command(OUTPUT ${products}
  COMMAND "${CMAKE_COMMAND}" -E chdir "${PROJECT_SOURCE_DIR}"
    "${CMAKE_COMMAND}" -E env --unset=CARGO_BUILD_TARGET --unset=MAKEFLAGS "RUSTC=${rustc}"
    ${cargo_environment} "${BINGHAM_CARGO}" build ${cargo_options}
  ${steps}
  COMMAND "${CMAKE_COMMAND}" -E touch ${products}
  DEPENDS ${manifests} ${rust_sources} "${symbol_list}"
    "${PROJECT_SOURCE_DIR}/cmake/PruneStatic.cmake"
  WORKING_DIRECTORY "${library_dir}"
  COMMENT "Building libbingham_moments with cargo"
  USES_TERMINAL VERBATIM)
add_custom_target(bingham_libraries ALL DEPENDS ${products})
