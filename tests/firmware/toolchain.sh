# shellcheck shell=sh
# Sourced after ../install.sh.

# cargo_for TARGET SUBCOMMAND ARGUMENT...
# Uses rustup's standard library for TARGET. Where rustup cannot add it, or with BUILD_STD=1,
# Debian's compiler builds `core` and `alloc` from their sources.
cargo_for() {
    target=$1 subcommand=$2
    shift 2
    if [ -z "${BUILD_STD:-}" ] && alone timeout 120 rustup target add "$target" >/dev/null 2>&1; then
        cargo "$subcommand" --target "$target" "$@"
        return
    fi
    install_packages rustc-web cargo-web rust-web-src
    [ "$subcommand" != clippy ] || install_packages rust-web-clippy
    # Debian has no rust-lld.
    linker=$(dirname "$(rustc --print target-libdir)")/bin/rust-lld
    # Cargo would find rustup's clippy first.
    program=/usr/bin/cargo
    [ "$subcommand" != clippy ] || program=/usr/bin/cargo-clippy
    CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 "$program" "$subcommand" --target "$target" \
        -Zbuild-std=core,alloc --config "target.$target.linker='$linker'" "$@"
}
