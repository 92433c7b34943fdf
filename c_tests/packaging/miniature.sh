# shellcheck shell=bash
# The project's build files round crates that compile in a second.
# shellcheck source=c_tests/packaging/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# Makes it in the folder $1. Its one function returns 1.
make_miniature() {
    mkdir -p "$1"/{src,cli/src,tables}
    cp -R "$root"/{CMakeLists.txt,cmake,include,build.rs,fpm.toml,LICENSE-*} "$1"
    cp "$root/cli/build.rs" "$1/cli"
    cat >"$1/Cargo.toml" <<'END'
[package]
name = "bingham-moments"
version = "0.1.0"
rust-version = "1.89"
edition = "2021"
[lib]
crate-type = ["cdylib", "staticlib"]
[workspace]
members = ["cli"]
END
    printf '%s\n' '[package]' 'name = "bingham-cli"' 'edition = "2021"' \
        '[[bin]]' 'name = "bingham"' 'path = "src/main.rs"' >"$1/cli/Cargo.toml"
    echo 'fn main() {}' >"$1/cli/src/main.rs"
    echo '#[no_mangle] pub extern "C" fn bingham_answer() -> i32 { 1 }' >"$1/src/lib.rs"
    echo bingham_answer >"$1/cmake/exported_symbols.txt"
    (cd "$1" && cargo generate-lockfile --quiet --offline)
}

# configure SOURCE BUILD OPTION...
configure() {
    cmake -S "$1" -B "$2" -DBINGHAM_BUILD_CLI=ON -DBINGHAM_BUILD_FORTRAN=OFF -DBINGHAM_BUILD_TESTS=OFF "${@:3}"
}

printf '%s\n' '#include <bingham_moments.h>' 'int bingham_answer(void);' \
    'int main(void) { return bingham_answer() != ANSWER; }' >answer.c
