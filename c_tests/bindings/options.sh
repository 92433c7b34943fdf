#!/usr/bin/env bash
# Each of gfortran's kind and naming options works, or fails in words that name the cause.
# The arguments are the compiler and the static library.
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/../../scripts/common.sh"

gfortran=$1
lib=$(realpath "$2")
libraries=("$lib" -lutil -lrt -lpthread -lm -ldl)
module=$root/include/bingham_mod.f90
examples=$root/fortran_examples
make_scratch
cd "$scratch"

# These figures come from quadratures that share nothing with the library.
xx='<xx> = 0.696020179200'
closure='S_xxxx = 0.45236'

# Builds and runs a program. The arguments are words that it must print, then the compiler's.
prints() {
    "$gfortran" "${@:2}" "${libraries[@]}" -o program
    ./program >output || fail "${*:2}: it ended with $?"
    grep -F "$1" output >/dev/null || fail "${*:2}: it printed $(cat output)"
}

for options in -fdefault-real-8 '-fdefault-real-8 -fdefault-double-8 -fno-underscoring' \
    '-fdefault-integer-8 -fsecond-underscore' '-freal-4-real-8 -ff2c'; do
    say "The module with $options"
    read -ra flags <<<"$options"
    "$gfortran" "${flags[@]}" -std=f2003 -c "$module"
    flags+=(bingham_mod.o)
    prints "$xx" "${flags[@]}" -std=f2003 "$examples/moments.f90"
    prints "$closure" "${flags[@]}" "$examples/field.f90"
    prints "$closure" "${flags[@]}" "$examples/spectral.f90"
    prints 'log Z = 4.040796049' "${flags[@]}" -std=f2003 "$examples/element.f90"
    prints 'Z = 0.463572490310' "${flags[@]}" -std=f2003 "$examples/published.f90"
    prints 'weak shear   0.05555555' "${flags[@]}" -std=f2003 "$examples/doi_shear.f90"
done

say "An output in separate arrays survives link-time optimisation"
prints written -O3 -flto "$module" "$root/c_tests/bindings/kept_layout.f90"

for option in -freal-8-real-{4,10,16} -finteger-4-integer-8; do
    say "The module refuses $option"
    ! "$gfortran" "$option" -fmax-errors=1 -fsyntax-only "$module" 2>errors || fail "it compiled"
    grep -F "Drop ${option%-*}" errors >/dev/null || fail "the first error is $(cat errors)"
done

for option in -fdefault-real-8 -freal-8-real-16 -fdefault-integer-8 -finteger-4-integer-8; do
    say "The Fortran 77 example refuses $option"
    "$gfortran" "$option" "$examples/fixed_form.f" "${libraries[@]}" -o program
    ! ./program >output 2>&1 || fail "it ran"
    grep -F 'must have 8 bytes' output >/dev/null || fail "it printed $(cat output)"
done
prints "$xx" -fdefault-real-8 -fdefault-double-8 "$examples/fixed_form.f"

eval "$(grep '^aliases()' "$root/docs/installing.md")"
for pair in -fno-underscoring: -fsecond-underscore:__ -ff2c:__; do
    say "The documented link line serves ${pair%:*}"
    mapfile -t flags < <(aliases "$lib" "${pair#*:}")
    prints "$closure" "${pair%:*}" "$examples/fixed_form.f" "${flags[@]}"
done
