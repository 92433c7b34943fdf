# shellcheck shell=bash
# What the scripts share. They source it.

set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
target=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}")
export CARGO_TARGET_DIR=$target

say() { printf '== %s\n' "$*" >&2; }

fail() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
    exit 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Installs Debian packages or, where it cannot, names them and stops.
install_packages() {
    if ! command -v apt-get >/dev/null || { [ "$(id -u)" != 0 ] && ! command -v sudo >/dev/null; }; then
        fail "install these first (the names are Debian's): $*"
    fi
    say "Installing through apt: $*"
    as_root apt-get update -qq || say "apt-get update failed; trying the lists that are there"
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends --no-remove "$@" >/dev/null ||
        fail "apt could not install: $*"
}

# Each argument is COMMAND:PACKAGE, or one word for both.
need() {
    local tool missing=()
    for tool in "$@"; do
        command -v "${tool%%:*}" >/dev/null || missing+=("${tool#*:}")
    done
    [ ${#missing[@]} = 0 ] || install_packages "${missing[@]}"
}

need_cargo() {
    command -v cargo >/dev/null || fail "cargo was not found; install Rust from https://rustup.rs"
}

# Sets `installed` to a folder under target/ that holds this version of a Python package.
need_python_package() {
    installed=$target/$1-$2
    [ ! -d "$installed" ] || return 0
    need python3
    python3 -m pip --version >/dev/null 2>&1 || install_packages python3-pip
    say "Installing through pip, into $installed: $1 $2"
    PIP_ROOT_USER_ACTION=ignore python3 -m pip install --quiet --disable-pip-version-check \
        --upgrade --target "$installed" "$1==$2" || fail "pip could not install $1"
}

# Makes a virtual environment in a folder, if none is there. The other arguments go to pip install.
make_venv() {
    local python=${PYTHON:-python3}
    need "$python:python3"
    "$python" -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
    [ -x "$1/bin/pip" ] || "$python" -m venv "$1"
    say "Installing through pip, into $1: ${*:2}"
    "$1/bin/pip" install --quiet --disable-pip-version-check --no-compile "${@:2}" || fail "pip failed"
}

# The preprocessor of the Fortran templates.
fypp() {
    need_python_package fypp 3.2
    python3 "$installed/fypp.py" "$@"
}

# The project's files, relative to its root, each ended by a zero byte. Options go to git ls-files.
list_sources() {
    if [ -e "$root/.git" ]; then
        git -C "$root" ls-files -z --cached "$@"
    else
        find "$root" -mindepth 1 \( -path "$root/target" -o -path "$root/vendor" -o \
            -path "$root/.cargo" -o -type d -path "$root/build*" \) -prune -o -type f -printf '%P\0'
    fi
}

# Copies them, with their times, into a new folder.
copy_sources() {
    mkdir -p "$1"
    list_sources --full-name | tar -C "$root" --format=posix --null -T - -cf - | tar -C "$1" -xf -
}

# Sets `scratch` to a new folder outside the source tree, which goes when the script ends.
make_scratch() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
}
