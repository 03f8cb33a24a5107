//! What the measuring images share. Each links one part of the core, runs it on the job that the
//! emulator has put in flash, and prints `name value` lines for `check/` to read.

#![no_std]

#[path = "../../src/board.rs"]
#[allow(unused)]
mod board;
mod meter;

pub use meter::Meter;

use board::println;
use core::hint::black_box;
use standoff_core::format::{File, FormatError};
use standoff_core::heuristic::Units;
use standoff_core::{Instance, Solver, Word};

/// The flash beyond `memory.x`.
const JOB: *const Job = 0x8_0000 as *const Job;
const POOL_WORDS: usize = 224 * 1024 / size_of::<Word>();

/// Work in the memory given. It fails with the number of words that it needs.
type Attempt<'a> = dyn FnMut(&mut Bench, &mut [Word]) -> Result<(), usize> + 'a;

/// What to run.
#[repr(C)]
pub struct Job {
    pub seed: u64,
    /// The memory to lend, or 0 for the least that will do.
    pub words: u32,
    pub step_limit: u32,
    /// A `.standoff` file, and whatever follows it.
    pub partition: [u8; 256 * 1024],
}

/// The job, the RAM that is not lent yet, and the count of instructions.
pub struct Bench {
    pub job: &'static Job,
    pub meter: Meter,
    free: &'static mut [Word],
}

/// Makes a program of a function that takes the [`Bench`].
#[macro_export]
macro_rules! image {
    ($measure:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            // SAFETY: `main` runs once.
            unsafe { $crate::Bench::run($measure) }
        }
    };
}

/// Makes a program that measures a solver. It is first refused for lack of memory, and then given
/// just what the refusal asked for.
#[macro_export]
macro_rules! solver_image {
    (|$instance:ident, $seed:ident, $memory:ident $(, $units:ident)?| $begin:expr) => {
        #[inline(never)]
        fn attempt(
            bench: &mut $crate::Bench,
            $instance: &standoff_core::Instance<'_>,
            $memory: &mut [standoff_core::Word],
        ) -> Result<(), usize> {
            let $seed = bench.job.seed;
            $(let $units = &bench.units();)?
            bench.meter.start();
            bench.drive($begin.as_mut().map_err(|error| error.needed)?);
            Ok(())
        }

        $crate::image!(|bench| {
            let loaded = bench.load();
            let instance = bench.check(&loaded);
            bench.with_memory(&mut |bench, memory| attempt(bench, instance, memory));
        });
    };
}

#[inline(never)]
pub fn report(name: &str, value: u64) {
    println!("{} {}", name, black_box(value));
}

fn fail(why: &str) -> ! {
    println!("{}", why);
    board::exit(false)
}

fn accepted<T>(result: &Result<T, FormatError>) -> &T {
    result.as_ref().unwrap_or_else(|_| fail("the file is refused"))
}

impl Bench {
    /// # Safety
    /// Call it only once.
    pub unsafe fn run(measure: fn(&mut Self)) -> ! {
        static mut POOL: [Word; POOL_WORDS] = [0; POOL_WORDS];
        let pool = &raw mut POOL;
        // SAFETY: nothing else names the pool, and any bytes in flash are a valid job.
        let (free, job) = unsafe { (&mut *pool, &*JOB) };
        // The desktop lends zeros, so equal digests show that the contents do not matter.
        free.iter_mut().fold(1, |noise: Word, word| {
            *word = noise.rotate_left(7) ^ noise << 3 ^ 0xa5c3_96e1_7b2d_48f0;
            *word
        });
        black_box(measure)(&mut Self { job, meter: Meter::new(), free });
        report("stack", board::stack_peak() as u64);
        board::exit(true)
    }

    #[inline(never)]
    pub fn units(&self) -> Units {
        Units::from(accepted(&File::open_prefix(&self.job.partition)))
    }

    #[inline(never)]
    pub fn load(&mut self) -> Result<Instance<'static>, FormatError> {
        self.meter.start();
        let opened = File::open_prefix(&self.job.partition);
        let file = accepted(&opened);
        file.instance(self.lend("instance_bytes", file.words()))
    }

    /// Borrows what has just been loaded where it lies, as the manual advises.
    pub fn check<'i>(
        &mut self,
        loaded: &'i Result<Instance<'static>, FormatError>,
    ) -> &'i Instance<'static> {
        report("load_instructions", self.meter.read());
        accepted(loaded)
    }

    /// Learns from a refusal how much memory `attempt` needs, and lends that or what the job says.
    #[inline(never)]
    pub fn with_memory(&mut self, attempt: &mut Attempt<'_>) {
        let attempt = black_box(attempt);
        let Err(needed) = attempt(self, &mut []) else { fail("it began without memory") };
        let memory = self.lend("lent_bytes", needed.max(self.job.words as usize));
        assert!(attempt(self, &mut memory[..needed - 1]).is_err());
        assert!(attempt(self, memory).is_ok());
    }

    /// Runs a solver that has been beginning since the meter was started.
    #[inline(never)]
    pub fn drive(&mut self, solver: &mut dyn Solver) {
        report("begin_instructions", self.meter.read());
        let solver = black_box(solver);
        let mut longest = 0;
        for _ in 0..self.job.step_limit {
            if solver.progress().finished {
                break;
            }
            self.meter.start();
            solver.step();
            longest = self.meter.read().max(longest);
        }
        let progress = solver.progress();
        report("step_instructions", longest);
        report("steps", progress.steps);
        report("optimal", progress.is_optimal().into());
        report("digest", progress.digest.0);
    }

    #[inline(never)]
    fn lend(&mut self, name: &str, words: usize) -> &'static mut [Word] {
        let memory = self
            .free
            .split_off_mut(..words)
            .unwrap_or_else(|| fail("the board has too little RAM"));
        report(name, size_of_val(memory) as u64);
        memory
    }
}
