#!/usr/bin/env bash
# What is installed for Windows and macOS. A mock stands in for Rust, and writes empty files under
# the names that cargo gives them.
# shellcheck source=c_tests/packaging/miniature.sh
. "$(dirname "$0")/miniature.sh"

make_miniature small
mock mocks/rustc "echo 'host: x86_64-unknown-linux-gnu'"
mock mocks/cargo "echo 'cargo 1.999.0'"
unset RUSTC

# try TARGET "CARGO'S FILES" "INSTALLED FILES" "THE SHARED TARGET'S LOCATION, IMPLIB AND SONAME"
try() {
    local file
    configure small "$1" -DBINGHAM_CARGO="$scratch/mocks/cargo" -DBINGHAM_RUST_TARGET="$1" -DCMAKE_INSTALL_LIBDIR=lib
    mkdir -p "$1/cargo/$1/release" "$1/ask"
    for file in $2; do touch "$1/cargo/$1/release/$file"; done
    cmake --build "$1"
    cmake --install "$1" --prefix "$scratch/$1/prefix"
    diff <(tr ' ' '\n' <<<"$3" | sort) <(cd "$1/prefix" && find bin lib -maxdepth 1 -xtype f | sort)
    cat >"$1/ask/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.16)
project(ask C)
find_package(BinghamMoments REQUIRED)
foreach(property LOCATION IMPLIB SONAME)
  get_property(value TARGET BinghamMoments::BinghamMoments PROPERTY IMPORTED_${property})
  string(REPLACE "${CMAKE_PREFIX_PATH}/" "" value "${value}")
  file(APPEND "${CMAKE_BINARY_DIR}/answer" "${value},")
endforeach()
END
    cmake -S "$1/ask" -B "$1/ask/build" -DCMAKE_PREFIX_PATH="$scratch/$1/prefix"
    [ "$(<"$1/ask/build/answer")" = "$4," ] || fail "$1 has the target $(<"$1/ask/build/answer")"
}

n=bingham_moments
try x86_64-pc-windows-gnu "$n.dll lib$n.dll.a lib$n.a bingham.exe" \
    "bin/bingham.exe bin/$n.dll lib/$n.def lib/lib$n.a lib/lib$n.dll.a" "bin/$n.dll,lib/lib$n.dll.a,"
try x86_64-pc-windows-msvc "$n.dll $n.dll.lib $n.lib bingham.exe" \
    "bin/bingham.exe bin/$n.dll lib/$n.def lib/$n.lib lib/$n.dll.lib" "bin/$n.dll,lib/$n.dll.lib,"
try aarch64-apple-darwin "lib$n.dylib lib$n.a bingham" \
    "bin/bingham lib/lib$n.dylib lib/lib$n.0.1.0.dylib lib/lib$n.a" "lib/lib$n.0.1.0.dylib,,@rpath/lib$n.dylib"
