#!/usr/bin/env bash
# CMake's compiler and linker flags reach cargo, or configuring says why they cannot.
# shellcheck source=c_tests/packaging/miniature.sh
. "$(dirname "$0")/miniature.sh"

make_miniature small
mock "own tools/my-gcc" "exec cc \"\$@\" -Wl,-rpath,/by-compiler"
configure small flags -DCMAKE_C_COMPILER="$scratch/own tools/my-gcc" \
    -DCMAKE_SHARED_LINKER_FLAGS='-Wl,-z,now "-Wl,-rpath,/for library"' \
    -DCMAKE_EXE_LINKER_FLAGS='-static -Wl,-rpath,/for-program'
cmake --build flags
run_path() { objdump -p "$1" | sed -n 's/^ *R[UN]*PATH *//p'; }
[ "$(run_path flags/lib/libbingham_moments.so)" = "/for library:/by-compiler" ] || fail "the library's flags"
[ "$(run_path flags/bin/bingham)" = /for-program:/by-compiler ] || fail "the command's flags"

configure small flags -DCMAKE_SHARED_LINKER_FLAGS=-Wl,-rpath,/changed
cmake --build flags
[ "$(run_path flags/lib/libbingham_moments.so)" = /changed:/by-compiler ] || fail "a change of flags"

CC="gcc -ffast-math -Wl,-rpath,/in-cc" LDFLAGS=-funsafe-math-optimizations \
    configure small words -DCMAKE_REQUIRED_FLAGS=-nostdinc
cmake --build words
! nm words/lib/libbingham_moments.so | grep set_fast_math || fail "the library would flush its host's denormals"
[ "$(run_path words/bin/bingham)" = /in-cc ] || fail "a compiler of two words"

# What this one links cannot run here, though the processor is the same.
mock board/cc "exec cc \"\$@\" -Wl,--dynamic-linker=/board/ld.so"
configure small board/build -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER="$scratch/board/cc"
cmake --build board/build
grep -q /board/ld.so board/build/bin/bingham || fail "a cross compiler for the same processor"

# A native compiler that refuses Rust's options still gives a library, and says how.
mock vendor/cc "case \"\$*\" in *-nodefaultlibs*) exit 1 ;; esac; exec cc \"\$@\""
configure small vendor/build -DCMAKE_C_COMPILER="$scratch/vendor/cc" 2>warning
tr -s ' \n' ' ' <warning | grep -F "is linked by the system's cc"
cmake --build vendor/build

# This compiler claims another processor, for which Rust can have no library or no linker here.
other=aarch64
[ "$(uname -m)" != $other ] || other=s390x
mock foreign/cc "exec cc -U__$(uname -m)__ -D__${other}__ -isystem $scratch/foreign \"\$@\""
echo '#define __GLIBC__ 2' >foreign/limits.h
printf '%s\n' "set(CMAKE_SYSTEM_NAME Linux)" "set(CMAKE_C_COMPILER $scratch/foreign/cc)" >toolchain.cmake
expect_refusal "for $other-unknown-linux-gnu" configure small cross -DCMAKE_TOOLCHAIN_FILE="$scratch/toolchain.cmake"
expect_refusal "for $other-unknown-linux-gnu" configure small alone -DCMAKE_C_COMPILER="$scratch/foreign/cc"
expect_refusal "rustup target add sparc64-unknown-netbsd" configure small named -DBINGHAM_RUST_TARGET=sparc64-unknown-netbsd
expect_refusal "Set BINGHAM_RUST_TARGET" configure small unknown -DCMAKE_SYSTEM_NAME=NetBSD
