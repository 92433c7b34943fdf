#!/usr/bin/env bash
# Runs the accuracy tests on the NEON path, from an x86-64 Debian machine, under qemu-user.
# Arguments go to the test program.
#
# Without rustup's aarch64 target it takes Debian's rustc-web. That is unpacked under target/ and
# not installed, so the machine's own Rust stays as it is.
# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

triple=aarch64-unknown-linux-gnu
work=$target/neon
need_cargo
need qemu-aarch64:qemu-user aarch64-linux-gnu-gcc:gcc-aarch64-linux-gnu
[ -e /usr/aarch64-linux-gnu/lib/libc.so ] || install_packages libc6-dev-arm64-cross

# With package lists of its own, so that the machine gains no second architecture.
own_apt() {
    apt-get -qq -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" \
        -o APT::Architectures::=amd64 -o APT::Architectures::=arm64 "$@"
}

# The package that a downloaded one depends on, by the start of its name.
dependency() { dpkg-deb --field "$1"_*amd64.deb Depends | grep -o "$2[0-9.]*"; }

unpack_debian_rust() (
    local runtime package
    say "Unpacking Debian's rustc-web into $work"
    rm -rf "$work/packages"
    mkdir -p "$work/lists/partial" "$work/cache" "$work/packages"
    cd "$work/packages"
    own_apt update
    own_apt download rustc-web libstd-rust-web-dev libstd-rust-web-dev:arm64
    runtime=$(dependency libstd-rust-web-dev libstd-rust-web-)
    own_apt download "$runtime"
    own_apt install --download-only --reinstall --no-install-recommends -o Debug::NoLocking=1 \
        -o Dir::Cache::Archives="$PWD" "$(dependency "$runtime" libllvm)"
    for package in *.deb; do dpkg-deb --extract "$package" root; done
    mv root "$work/rust"
)

if [ ! -d "$(rustc --print sysroot)/lib/rustlib/$triple" ]; then
    [ -d "$work/rust" ] || unpack_debian_rust
    cat >"$work/rustc" <<'END'
#!/bin/sh
usr=$(dirname "$0")/rust/usr
LD_LIBRARY_PATH=$usr/lib/x86_64-linux-gnu:$LD_LIBRARY_PATH exec "$usr/bin/rustc" --sysroot "$usr" "$@"
END
    chmod +x "$work/rustc"
    export RUSTC=$work/rustc
fi

# Cargo refuses a compiler older than the rust-version in Cargo.toml.
say "$("${RUSTC:-rustc}" --version), $(qemu-aarch64 --version | sed -n 1p)"
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
export QEMU_LD_PREFIX=/usr/aarch64-linux-gnu BINGHAM_SIMD=neon
cd "$root"
cargo test --locked --target $triple --target-dir "$work" --test forward --test closure -- "$@"
