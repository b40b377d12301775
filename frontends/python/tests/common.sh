# shellcheck shell=sh
# Sourced by the scripts beside it, in the package's folder.

package=$PWD
work=$package/../../target/python
tools=$work/tools
mkdir -p "$work"

# One directory, one profile and one interpreter, so that every build shares the dependencies.
export CARGO_TARGET_DIR="$work/cargo"
export PYO3_CONFIG_FILE="$work/pyo3.txt"
export PIP_DISABLE_PIP_VERSION_CHECK=1
if [ ! -f "$PYO3_CONFIG_FILE" ]; then
    printf 'implementation=CPython\nversion=3.10\nshared=true\nabi3=true\n' >"$PYO3_CONFIG_FILE"
fi

[ -x "$tools/bin/python" ] || "${PYTHON:-python3}" -m venv "$tools"
"$tools/bin/python" -m pip install --quiet --requirement tests/requirements.txt

# Leaves the one wheel in $work/dist.
build_wheel() {
    rm -rf "$work/dist"
    "$tools/bin/maturin" build --quiet --locked --profile dev --out "$work/dist"
}
