# Finds a cargo that is new enough. Sets rustc to its compiler, and rust_host to that one's target.

find_program(BINGHAM_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin"
  PATHS "$ENV{HOME}/.cargo/bin" "$ENV{USERPROFILE}/.cargo/bin" DOC "Rust's build tool"
  NO_CMAKE_FIND_ROOT_PATH)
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

get_filename_component(cargo_folder "${BINGHAM_CARGO}" DIRECTORY)
set(rustc rustc)
if(NOT "$ENV{RUSTC}" STREQUAL "")
  set(rustc "$ENV{RUSTC}")
elseif(EXISTS "${cargo_folder}/rustc" OR EXISTS "${cargo_folder}/rustc.exe")
  set(rustc "${cargo_folder}/rustc")
endif()
execute_process(COMMAND "${rustc}" -vV WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  OUTPUT_VARIABLE rustc_version ERROR_QUIET)
if(NOT rustc_version MATCHES "host: ([^\r\n]+)")
  message(FATAL_ERROR "BinghamMoments found ${BINGHAM_CARGO}, but no working ${rustc}.")
endif()
set(rust_host ${CMAKE_MATCH_1})
