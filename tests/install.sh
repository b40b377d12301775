# shellcheck shell=sh
# Sourced by the test scripts.

# Runs a command that two scripts must not run at once.
alone() {
    if command -v flock >/dev/null; then flock "${TMPDIR:-/tmp}/cgcd-install-$(id -u).lock" "$@"; else "$@"; fi
}

# Installs those of the named Debian packages that are missing.
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "no apt-get here: assuming that the equivalents of $* are installed" >&2
        return
    fi
    missing=
    for package in "$@"; do
        dpkg-query --show --showformat '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "installing$missing" >&2
    as_root=
    [ "$(id -u)" = 0 ] || as_root=sudo
    # shellcheck disable=SC2086 # it may be empty
    alone $as_root apt-get update -qq >&2
    # shellcheck disable=SC2086 # a list of names
    alone $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends $missing >&2
}
