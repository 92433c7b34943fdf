#!/usr/bin/env bash
# Builds the MATLAB and Octave package against an installed library, and tests it under Octave.
# Usage: scripts/test_matlab.sh PREFIX
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

[ $# = 1 ] || fail "usage: scripts/test_matlab.sh PREFIX"
[ -f "$1/include/bingham_moments.h" ] || fail "the library is not installed in $1"
prefix=$(realpath "$1")
binding=$root/bindings/matlab
need gcc octave-cli:octave mkoctfile:octave-dev
make_scratch

# Runs Octave's code, and fails on any warning.
run_octave() {
    octave-cli --quiet --norc --no-history "${@:2}" \
        --eval "$1; assert(isempty(lastwarn()), 'Octave gave a warning');"
}

# The paths are relative and have spaces in them, and the tests run without the prefix.
say "The Octave package"
cd "$scratch"
cp -R "$binding" "copied binding"
ln -s "$prefix" "linked prefix"
run_octave "addpath('copied binding'); build_bingham('linked prefix', 'built package')"
rm -r "copied binding" "linked prefix"

say "Octave tests"
run_octave "addpath('built package'); run_tests()" --path "$binding/tests"
