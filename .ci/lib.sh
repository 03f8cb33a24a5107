# Helpers for .ci/run and the checks, which run from the repository's root: `source .ci/lib.sh`.

set -euo pipefail

TARGET=${CARGO_TARGET_DIR:-$PWD/target}
SHARED=$PWD/../shared

# A folder for the check's own files, removed when it ends.
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# need_apt PACKAGE...: installs those of Debian's packages that are missing.
need_apt() {
    local package missing=() as_root=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -o DPkg::Lock::Timeout=300 install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# need_python PACKAGE...: installs them in a virtual environment, and puts that first on PATH.
need_python() {
    local venv=$TARGET/venv
    if [[ ! -x $venv/bin/pip ]]; then
        python3 -c 'import ensurepip' 2>/dev/null || need_apt python3-venv
        python3 -m venv "$venv"
    fi
    export PATH=$venv/bin:$PATH PYTHONDONTWRITEBYTECODE=1
    (($# == 0)) || pip install --quiet --disable-pip-version-check "$@"
}

# need_release: builds the release binary, and names it in STANDOFF.
need_release() {
    cargo build --quiet --release --locked --bin standoff
    export STANDOFF=$TARGET/release/standoff
}

# has_shared WHAT: whether the folder of other people's data, named in SHARED, lies beside the
# checkout. If not, WHAT is skipped, and .ci/run says so again at its end.
has_shared() {
    [[ -d $SHARED/suite && -d $SHARED/networks ]] && return
    local line="$1 (${0##*/}) needs the data in ../shared"
    echo "skipped: $line"
    echo "  $line" >>"${SKIPPED:-/dev/null}"
    return 1
}

# need_shared [WHAT]: without that folder, skips the rest of the check.
need_shared() {
    has_shared "${1:-the check}" || exit 0
}
