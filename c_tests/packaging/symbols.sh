#!/usr/bin/env bash
# Holds the two libraries in the folder $1 against the committed list of symbols.
# shellcheck source=c_tests/packaging/common.sh
. "$(dirname "$0")/common.sh"

list=cmake/exported_symbols.txt
grep '^[A-Za-z]' "$root/$list" | sort >listed
! grep -vE '^(bingham_.*|bingham|initiateBingham|binghamDataFree)$' listed ||
    fail "a new symbol must start with bingham_"

expect_listed() {
    nm --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort | diff listed - ||
        fail "$1 differs from $list: '<' marks a symbol that it lost, '>' one to append to the list"
}
expect_listed "$1/libbingham_moments.so" --dynamic
expect_listed "$1/libbingham_moments.a"
