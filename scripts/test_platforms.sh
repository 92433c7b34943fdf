#!/usr/bin/env bash
# The slow tests, for an x86-64 Debian machine: the aarch64 archive under qemu, the Windows archive
# under Wine, and installing from a git URL. It installs the tools that it needs.
#
#   scripts/test_platforms.sh [aarch64] [windows] [from_git]    by default, all three
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

need git pkg-config
make_scratch
[ $# != 0 ] || set -- aarch64 windows from_git
for part in "$@"; do
    case $part in
    aarch64) "$root/scripts/archives.sh" "$scratch" linux-aarch64 ;;
    windows) "$root/scripts/archives.sh" "$scratch" windows-x86_64 ;;
    from_git) ;;
    *) fail "$part is not aarch64, windows or from_git" ;;
    esac
    "$root/c_tests/packaging/$part.sh" "$scratch"
done
say "Every test passed, in $SECONDS s"
