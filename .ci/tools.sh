# Finds the tools that are not simply installed. Source it after .ci/lib.sh.
#
# What the machine lacks is kept in a cache. Debian's packages are unpacked there and not installed,
# because installing QEMU or a second Rust can remove or hide other packages.

TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/standoff
UNPACKED=$TOOLS/debian
UNPACKED_LIBRARIES=$UNPACKED/usr/lib/x86_64-linux-gnu:$UNPACKED/usr/lib:$UNPACKED/lib/x86_64-linux-gnu

# unpack PROGRAM PACKAGE...: unless PROGRAM runs from the cache, unpacks the packages and what they need.
unpack() {
    local program=$1 downloads=$SCRATCH/$1
    shift
    [[ -e $UNPACKED/$program.done ]] && unpacked "$program" --version &>/dev/null && return
    mkdir -p "$downloads" "$UNPACKED"
    (cd "$downloads" && with_apt download "$@")
    printf '%s\0' "$downloads"/*.deb | xargs -0 -I{} dpkg -x {} "$UNPACKED"
    touch "$UNPACKED/$program.done"
}

download() {
    { printf '%s\n' "$@"; apt-get install -s --no-install-recommends "$@" | awk '$1 == "Inst" { print $2 }'; } |
        sort -u | xargs apt-get -qq -o APT::Sandbox::User=root download
}

unpacked() {
    LD_LIBRARY_PATH=$UNPACKED_LIBRARIES "$UNPACKED/usr/bin/$1" "${@:2}"
}

# has_target TARGET: whether rustup has installed its standard library.
has_target() {
    [[ -d $(rustc --print sysroot)/lib/rustlib/$1 ]]
}

# need_rust_source: Debian's compiler, which comes with the source of its standard library.
need_rust_source() {
    unpack rustc rustc-web cargo-web rust-web-src
}

# cargo_from_source CRATES ARGUMENT...: Debian's `cargo`, building those crates of the standard library.
cargo_from_source() {
    RUSTC=$UNPACKED/usr/bin/rustc RUSTC_BOOTSTRAP=1 unpacked cargo "-Zbuild-std=$1" "${@:2}"
}

# need_crate PROGRAM VERSION: puts that version on PATH: conda-forge's build, or else a quick one.
need_crate() {
    local prefix=$TOOLS/$1-$2
    export PATH=$prefix/bin:$PATH
    [[ $("$1" --version 2>/dev/null) == "$1 $2" ]] ||
        micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge "$1=$2" &>/dev/null ||
        cargo install --quiet --locked --debug --root "$prefix" --target-dir "$SCRATCH/$1" --version "$2" "$1"
}
