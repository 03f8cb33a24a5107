# Finds the tools that the firmware and C checks need. Source it after .ci/lib.sh.

source .ci/tools.sh

CORTEX_TARGETS=(thumbv7em-none-eabihf thumbv6m-none-eabi)
RUNNERS=$ROOT/core/firmware/.cargo/config.toml

# need_cortex: makes `cortex_cargo` work like `cargo`, and sets QEMU to the emulator's command.
need_cortex() {
    local target
    for target in "${CORTEX_TARGETS[@]}"; do
        has_target "$target" || FROM_SOURCE=1
    done
    [[ -z ${FROM_SOURCE:-} ]] || need_rust_source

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
    CARGO_TARGET_THUMBV7EM_NONE_EABIHF_LINKER=$linker CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER=$linker \
        cargo_from_source core "$@"
}

# emulate TARGET IMAGE: runs an image as `cargo run` in core/firmware would.
emulate() {
    local options
    options=$(python3 -c 'import sys, tomllib
print(*tomllib.load(sys.stdin.buffer)["target"][sys.argv[1]]["runner"].split()[1:])' "$1" <"$RUNNERS")
    # shellcheck disable=SC2086
    timeout 900 "${QEMU[@]}" $options "$2" </dev/null
}
