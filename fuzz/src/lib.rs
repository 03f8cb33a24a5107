//! What the fuzz targets share.

#![allow(missing_docs, reason = "it is a library only so that the targets can share it")]
#![cfg(feature = "targets")]

pub mod draw;
#[path = "../../core/tests/game/mod.rs"]
pub mod game;
pub mod gis;
pub mod round_trip;
#[path = "../../core/tests/support/mod.rs"]
pub mod support;

use std::alloc::System;

/// Without a sanitizer, libFuzzer sees only the memory that is touched. This sees all that is asked for.
#[global_allocator]
static ALLOCATOR: cap::Cap<System> = cap::Cap::new(System, 1 << 30);

/// libFuzzer's hook aborts on any panic. One that the reader of workbooks catches is no finding.
pub fn allow_caught_panics() {
    static HOOK: std::sync::Once = std::sync::Once::new();
    HOOK.call_once(|| std::panic::set_hook(standoff_read::unless_caught(std::panic::take_hook())));
}
