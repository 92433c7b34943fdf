#!/usr/bin/env bash
# Brackets in the source's path, and folders to install into that are given as absolute paths.
# shellcheck source=c_tests/packaging/miniature.sh
. "$(dirname "$0")/miniature.sh"

make_miniature 'src[1]'
configure 'src[1]' build -DCMAKE_INSTALL_LIBDIR="$scratch/elsewhere/lib"
cmake --build build
sed -i 's/{ 1 }/{ 2 }/' 'src[1]/src/lib.rs'
cmake --build build

mkdir solver
cat >solver/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.16)
project(solver C)
find_package(BinghamMoments REQUIRED)
add_executable(answer ../answer.c)
target_compile_definitions(answer PRIVATE ANSWER=2)
target_link_libraries(answer PRIVATE BinghamMoments::BinghamMoments)
END

# Builds on what is installed, with its libraries in the folder $1.
try_library_folder() {
    local flags
    rm -rf solver/build
    cmake -S solver -B solver/build -DBinghamMoments_DIR="$1/cmake/BinghamMoments"
    cmake --build solver/build
    solver/build/answer || fail "the edit was not rebuilt"
    read -ra flags <<<"$(PKG_CONFIG_LIBDIR=$1/pkgconfig pkg-config --cflags --libs bingham_moments)"
    cc -DANSWER=2 answer.c "${flags[@]}" -o answer
    LD_LIBRARY_PATH=$1 ./answer
}

cmake --install build --prefix first
try_library_folder "$scratch/elsewhere/lib"
rm -r first
cmake --install build --prefix "$scratch/gone"
rm -r gone
cmake --install build --prefix "$scratch/second"
try_library_folder "$scratch/elsewhere/lib"
rm -r second elsewhere

configure 'src[1]' build -DCMAKE_INSTALL_LIBDIR=lib/deeper -DCMAKE_INSTALL_INCLUDEDIR="$scratch/headers"
cmake --build build
cmake --install build --prefix "$scratch/third"
try_library_folder "$scratch/third/lib/deeper"
