# Helpers for .ci/run and the checks, which run from the repository's root: `source .ci/lib.sh`.

set -euo pipefail

ROOT=$PWD
TARGET=${CARGO_TARGET_DIR:-$ROOT/target}
SHARED=$ROOT/../shared

# What helps a debugger or a second build only slows a first one.
export CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0
# For a debug build that has to solve only a fixture.
UNOPTIMISED=(--config=profile.dev.package.standoff-{core,check}.opt-level=0)

# A folder for the check's own files, removed when it ends.
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# skip WHY: says so, and has .ci/run say so again at its end.
skip() {
    echo "skipped: $1"
    echo "  $1 (${0##*/})" >>"${RESULTS:-$SCRATCH}/skipped"
}

# with_apt COMMAND...: runs it with fresh lists of packages, while no other check uses apt.
with_apt() {
    local results=${RESULTS:-$SCRATCH}
    (
        flock 9
        [[ -e $results/apt-updated ]] || as_root apt-get update -qq
        touch "$results/apt-updated"
        "$@"
    ) 9>"$results/apt-lock"
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# need_apt PACKAGE...: installs those of Debian's packages that are missing.
need_apt() {
    local package missing=()
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    with_apt as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -o DPkg::Lock::Timeout=300 install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

# need_python PACKAGE...: installs them in a virtual environment, and puts that first on PATH. Each
# lane of .ci/run has its own, so that no package changes under a running script.
need_python() {
    local venv=$TARGET/venv${LANE:+-$LANE}
    if [[ ! -x $venv/bin/pip ]]; then
        python3 -c 'import ensurepip' 2>/dev/null || need_apt python3-venv
        python3 -m venv "$venv"
    fi
    # Only what is imported is compiled, once, and never into the checkout.
    unset PYTHONDONTWRITEBYTECODE
    export PATH=$venv/bin:$PATH PYTHONPYCACHEPREFIX=$TARGET/pycache
    (($# == 0)) || pip install --quiet --disable-pip-version-check --no-compile "$@"
}

# need_release: builds the release binary, and names it in STANDOFF.
need_release() {
    cargo build --quiet --release --locked --bin standoff
    export STANDOFF=$TARGET/release/standoff
}

# has_shared WHAT: whether the folder of other people's data, named in SHARED, lies beside the
# checkout. If not, WHAT is skipped.
has_shared() {
    [[ -d $SHARED/suite && -d $SHARED/networks ]] && return
    skip "$1 needs the data in ../shared"
    return 1
}

# need_shared [WHAT]: without that folder, skips the rest of the check.
need_shared() {
    has_shared "${1:-the check}" || exit 0
}
