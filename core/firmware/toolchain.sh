# Finds the tools that the firmware, C and fuzzing checks need. Source it after .ci/lib.sh.
#
# What the machine lacks is unpacked from Debian's packages into a cache. It is not installed,
# because installing QEMU can remove other packages.

CORTEX_TARGETS=(thumbv7em-none-eabihf thumbv6m-none-eabi)
RUNNERS=$PWD/core/firmware/.cargo/config.toml
TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/standoff
UNPACKED=$TOOLS/debian
UNPACKED_LIBRARIES=$UNPACKED/usr/lib/x86_64-linux-gnu:$UNPACKED/usr/lib:$UNPACKED/lib/x86_64-linux-gnu

# unpack PROGRAM PACKAGE...: unless PROGRAM runs from the cache, unpacks the packages and what they need.
unpack() {
    local program=$1 downloads=$SCRATCH/$1 as_root=() packages
    shift
    [[ -e $UNPACKED/$program.done ]] && unpacked "$program" --version &>/dev/null && return
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    packages=$(apt-get install -s --no-install-recommends "$@" | awk '$1 == "Inst" { print $2 }')
    mkdir -p "$downloads" "$UNPACKED"
    # shellcheck disable=SC2046,SC2086
    (cd "$downloads" && apt-get -qq -o APT::Sandbox::User=root download $(printf '%s\n' "$@" $packages | sort -u))
    printf '%s\0' "$downloads"/*.deb | xargs -0 -I{} dpkg -x {} "$UNPACKED"
    touch "$UNPACKED/$program.done"
}

unpacked() {
    LD_LIBRARY_PATH=$UNPACKED_LIBRARIES "$UNPACKED/usr/bin/$1" "${@:2}"
}

# need_cortex: makes `cortex_cargo` work like `cargo`, and sets QEMU to the emulator's command.
need_cortex() {
    local target
    for target in "${CORTEX_TARGETS[@]}"; do
        [[ -d $(rustc --print sysroot)/lib/rustlib/$target ]] || FROM_SOURCE=1
    done
    [[ -z ${FROM_SOURCE:-} ]] || unpack rustc rustc-web cargo-web rust-web-src

    QEMU=(qemu-system-arm)
    if ! command -v qemu-system-arm >/dev/null; then
        unpack qemu-system-arm qemu-system-arm
        QEMU=(env "LD_LIBRARY_PATH=$UNPACKED_LIBRARIES" "$UNPACKED/usr/bin/qemu-system-arm")
    fi
}

# Without rustup's targets, Debian's compiler builds `core` from source, and rustup's linker links.
cortex_cargo() {
    if [[ -z ${FROM_SOURCE:-} ]]; then
        cargo "$@"
        return
    fi
    local linker
    linker=$(rustc --print target-libdir)/../bin/rust-lld
    RUSTC=$UNPACKED/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
        CARGO_TARGET_THUMBV7EM_NONE_EABIHF_LINKER=$linker CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER=$linker \
        unpacked cargo -Zbuild-std=core "$@"
}

# emulate TARGET IMAGE: runs an image as `cargo run` in core/firmware would.
emulate() {
    local options
    options=$(python3 -c 'import sys, tomllib
print(*tomllib.load(sys.stdin.buffer)["target"][sys.argv[1]]["runner"].split()[1:])' "$1" <"$RUNNERS")
    # shellcheck disable=SC2086
    timeout 900 "${QEMU[@]}" $options "$2" </dev/null
}

# need_crate PROGRAM VERSION: puts that version on PATH. An unoptimised build is quick, and enough.
need_crate() {
    export PATH=$TOOLS/bin:$PATH
    [[ $("$1" --version 2>/dev/null) == "$1 $2" ]] ||
        cargo install --quiet --locked --debug --root "$TOOLS" --version "$2" "$1"
}
