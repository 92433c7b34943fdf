#!/usr/bin/env bash
# Installs the command by cargo and the Python package by pip, from a git URL and from an sdist.
# shellcheck source=c_tests/packaging/common.sh
. "$(dirname "$0")/common.sh"

copy_sources repository
commit_all repository
export CARGO_TARGET_DIR=$cross/from-git
# The builds are cold, and their speed is not under test.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=1 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16

cargo install --locked --git "file://$scratch/repository" bingham-cli --root by_cargo
try_command by_cargo/bin/bingham
"$root/scripts/test_python.sh" "git+file://$scratch/repository"
need_zig
(cd repository && maturin sdist --out "$scratch")
"$root/scripts/test_python.sh" "$scratch"/bingham_moments-*.tar.gz
