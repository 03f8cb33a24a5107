//! Counts instructions. Under QEMU's `-icount`, each one advances the clock by the same time.

use cortex_m::peripheral::SYST;
use cortex_m::peripheral::syst::SystClkSource;

const FULL: u32 = 0x00ff_ffff;
const CALIBRATION: u32 = 2_000_000;

pub struct Meter {
    timer: SYST,
    /// The ticks that [`CALIBRATION`] instructions take.
    calibration: u32,
}

impl Meter {
    pub(crate) fn new() -> Self {
        // SAFETY: nothing else in these images uses a peripheral.
        let mut timer = unsafe { cortex_m::Peripherals::steal() }.SYST;
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(FULL);
        timer.enable_counter();
        let mut meter = Self { timer, calibration: 0 };
        meter.start();
        // SAFETY: the loop only counts a register down, at two instructions a turn.
        unsafe {
            core::arch::asm!("2: subs {0}, #1", "bne 2b", inout(reg) CALIBRATION as usize / 2 => _);
        }
        meter.calibration = meter.ticks();
        meter
    }

    pub fn start(&mut self) {
        self.timer.clear_current();
    }

    /// The instructions since [`Self::start`], to the nearest tick: about 50.
    pub fn read(&mut self) -> u64 {
        u64::from(self.ticks()) * u64::from(CALIBRATION) / u64::from(self.calibration)
    }

    fn ticks(&mut self) -> u32 {
        let ticks = SYST::get_current().wrapping_neg() & FULL;
        if self.timer.has_wrapped() {
            crate::fail("too many instructions to count");
        }
        ticks
    }
}
