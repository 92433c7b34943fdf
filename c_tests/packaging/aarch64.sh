#!/usr/bin/env bash
# Runs programs on the aarch64 archive in the folder $1 under qemu, and builds by a toolchain file.
# shellcheck source=c_tests/packaging/miniature.sh
. "$(dirname "$0")/miniature.sh"

need_aarch64
unpack "$1" linux-aarch64.tar.gz
expect_portable aarch64
for driver in legacy_driver moments_driver fortran77_refusals; do
    for library in so a; do
        say "$driver.c on libbingham_moments.$library"
        aarch64-linux-gnu-gcc -O1 -I"$prefix/include" "$root/c_tests/$driver.c" \
            "$prefix/lib/libbingham_moments.$library" -Wl,-rpath,"$prefix/lib" -lm -o driver
        qemu-aarch64 driver
    done
done
try_command qemu-aarch64 "$prefix/bin/bingham"

say "A toolchain file"
need_rust_for aarch64-unknown-linux-gnu
printf 'set(CMAKE_%s)\n' "SYSTEM_NAME Linux" "SYSTEM_PROCESSOR aarch64" "C_COMPILER aarch64-linux-gnu-gcc" \
    "FIND_ROOT_PATH /usr/aarch64-linux-gnu" "FIND_ROOT_PATH_MODE_PROGRAM NEVER" >toolchain.cmake
make_miniature small
configure small build -DCMAKE_TOOLCHAIN_FILE="$scratch/toolchain.cmake"
cmake --build build
aarch64-linux-gnu-gcc -DANSWER=1 -Ismall/include answer.c build/lib/libbingham_moments.a -o answer
qemu-aarch64 answer
qemu-aarch64 build/bin/bingham
