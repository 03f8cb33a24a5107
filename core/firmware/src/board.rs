//! All that depends on the board: the console, the watchdog and the way to stop.

use core::panic::PanicInfo;
use cortex_m_semihosting::debug;

pub use cortex_m_semihosting::{hprint as print, hprintln as println};

/// Called between steps. The emulated boards run without a watchdog.
pub fn feed_watchdog() {}

/// Ends the emulator. A device would sleep or reset.
pub fn exit(success: bool) -> ! {
    debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    loop {
        core::hint::spin_loop();
    }
}

/// The most bytes of stack in use at any time since reset, when `cortex-m-rt` painted it.
pub fn stack_peak() -> usize {
    const PAINT: u32 = 0xcccc_cccc;
    unsafe extern "C" {
        static _stack_end: u32;
        static _stack_start: u32;
    }
    let (bottom, top) = ((&raw const _stack_end).addr(), (&raw const _stack_start).addr());
    // SAFETY: the linker script puts aligned, painted RAM between the two symbols.
    let is_used = |&address: &usize| unsafe { (address as *const u32).read_volatile() } != PAINT;
    top - (bottom..top).step_by(size_of::<u32>()).find(is_used).unwrap_or(top)
}

/// A handler that never reads `info` lets the linker drop the place and message of every check.
#[panic_handler]
fn panic(info: &PanicInfo<'_>) -> ! {
    if cfg!(debug_assertions) {
        println!("{}", info);
    } else {
        println!("panic; a debug build says where");
    }
    exit(false)
}
