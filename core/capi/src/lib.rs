//! The Standoff core for C. `include/standoff.h` is generated from this crate, and begins with the
//! rules that make every function here safe to call.

#![no_std]
#![warn(missing_docs)]
#![allow(clippy::missing_safety_doc, reason = "one contract, at the top of the header, covers all")]

pub mod algorithm;
pub mod evaluate;
pub mod game;
pub mod instance;
pub mod memory;
pub mod solver;
pub mod status;

mod handle;
mod pointer;

/// No input should lead here. Memory that was overwritten while it was lent might.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    core::cfg_select! {
        // A C library's `abort` would bring in its heap.
        all(target_arch = "arm", target_os = "none") => {
            unsafe { core::arch::asm!("udf #0", options(noreturn)) }
        }
        _ => {
            unsafe extern "C" {
                safe fn abort() -> !;
            }
            abort()
        }
    }
}
