#!/usr/bin/env bash
# Builds the library inside another project, by add_subdirectory and by FetchContent.
# shellcheck source=c_tests/packaging/common.sh
. "$(dirname "$0")/common.sh"

# With the options and the file times of the main build, cargo has nothing to compile again.
reuse=(-DBINGHAM_BUILD_CLI=ON -DBINGHAM_CARGO_TARGET_DIR="$target")
copy=$scratch/consumers/add_subdirectory/bingham-moments
copy_sources "$copy"
cmake -S consumers/add_subdirectory -B inside "${reuse[@]}"
cmake --build inside
expect_shared_and_static inside
! grep CMAKE_Fortran_COMPILER inside/CMakeCache.txt || fail "a C project looked for Fortran"

commit_all "$copy"
cmake -S consumers/fetch_content -B fetched -DBINGHAM_URL="file://$copy" "${reuse[@]}"
git -C "$copy" ls-files -z | xargs -0 -I{} touch -c -r "$copy/{}" "fetched/_deps/binghammoments-src/{}"
cmake --build fetched
expect_shared_and_static fetched
