#!/usr/bin/env bash
# Runs the Fortran tests and examples under LLVM flang 19, with warnings as errors. It installs
# flang, about 1 GB, if it is missing. An argument names the folder of a built shared library.
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

need flang-new-19:flang-19 cmake
make_scratch
if [ $# = 0 ]; then
    need_cargo
    cargo build --manifest-path "$root/Cargo.toml" --release --locked --lib
fi
ln -s "$(realpath "${1:-$target/release}")/libbingham_moments.so" "$scratch/libbingham_moments.so.0"
cd "$scratch"

flang=(flang-new-19 -Werror)
tests=$root/c_tests/bindings

build() {
    say "${*##*/}"
    "${flang[@]}" "$@" bingham_mod.o ./libbingham_moments.so.0 -Wl,-rpath,"$scratch" -o program
}

run() {
    build "$@"
    ./program "$root/tables/forward.bmt" >/dev/null
}

say "The module"
"${flang[@]}" -pedantic -O2 -c "$root/include/bingham_mod.f90"
for example in "$root"/fortran_examples/*; do run -pedantic "$example"; done
for rank in 0 1 2 3; do run -DRANK=$rank "$tests/arrays.F90"; done
for test in "$tests"/*.f90; do
    case ${test##*/} in
    stops.f90)
        build "$test"
        cmake -DPROGRAM=./program -P "$tests/stops.cmake"
        ;;
    no_copy.f90) run "$test" ;;
    *) run -O1 "$test" ;;
    esac
done
say "Every test passed, in $SECONDS s"
