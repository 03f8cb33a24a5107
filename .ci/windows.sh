# Builds for Windows with MinGW, and runs the result under Wine. Source it after .ci/lib.sh.

source .ci/tools.sh

WINDOWS=x86_64-pc-windows-gnu

# need_windows: makes `windows_cargo` work like `cargo`, with that target.
need_windows() {
    need_apt gcc-mingw-w64-x86-64-win32
    has_target $WINDOWS && return
    need_rust_source
    # Every program is linked with these two, which Cargo does not build with the standard library.
    local part rustlib=$UNPACKED/usr/lib/rustlib
    mkdir -p "$rustlib/$WINDOWS/lib"
    for part in rsbegin rsend; do
        RUSTC_BOOTSTRAP=1 unpacked rustc --target $WINDOWS --emit obj --cap-lints allow \
            -o "$rustlib/$WINDOWS/lib/$part.o" "$rustlib/src/rust/library/rtstartup/$part.rs"
    done
}

windows_cargo() {
    if has_target $WINDOWS; then
        cargo "$@" --target $WINDOWS
    else
        cargo_from_source std,panic_unwind "$@" --target $WINDOWS
    fi
}

# need_wine: makes `wine` work, in a Windows 10 of its own that stops when the script ends.
need_wine() {
    need_apt wine64
    export WINEPREFIX=$TARGET/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe='
    export LC_ALL=C.UTF-8
    mkdir -p "$WINEPREFIX"
    trap 'stop_wine; rm -rf "$SCRATCH"' EXIT
    stop_wine
    /usr/lib/wine/wineserver64 --persistent=900
    wine winecfg -v win10 &>"$SCRATCH/wine" || fail "Wine does not start: $(<"$SCRATCH/wine")"

    # Rust takes its random numbers from a function of Windows 10 that Wine 8 lacks.
    local library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
    [[ -e $library ]] || x86_64-w64-mingw32-gcc -shared -o "$library" -x c - <<'C'
#include <windows.h>
#include <ntsecapi.h>
BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T size) { return RtlGenRandom(bytes, size); }
C
}

wine() {
    timeout 900 /usr/lib/wine/wine64 "$@"
}

stop_wine() {
    /usr/lib/wine/wineserver64 --kill || true
    /usr/lib/wine/wineserver64 --wait
}
