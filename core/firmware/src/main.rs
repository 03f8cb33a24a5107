//! Loads an instance from flash and solves it with each algorithm, then changes the scenario and
//! solves again in the same memory. Last comes a river with several floods and several towns to save.
//! `cargo run --release` runs it under QEMU.
//!
//! This prints the same plan and digest as the line for `exact`:
//!
//! ```sh
//! standoff solve instance.standoff --algorithm exact --seed 1 --memory 152K --json
//! ```

#![no_std]
#![no_main]

mod board;

use board::{print, println};
use core::fmt;
use standoff_core::format::{File, FormatError};
use standoff_core::search::{Algorithm, Search, Settings, Units};
use standoff_core::{
    Instance, InstanceError, Length, Objective, OutOfMemory, Progress, Site, Solver, Word,
};

// Made by `standoff convert FILE instance.standoff`. They stay in flash.
static STORED: &[u8] = include_bytes!("../instance.standoff");
static RIVER: &[u8] = include_bytes!("../river.standoff");

const SEED: u64 = 1;

// `standoff info instance.standoff` prints what the instance and each algorithm need.
const INSTANCE_WORDS: usize = 32 * 1024 / size_of::<Word>();
const SOLVER_WORDS: usize = 152 * 1024 / size_of::<Word>();

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns these into `&'static mut`, so that they never pass through the stack.
    static mut INSTANCE: [Word; INSTANCE_WORDS] = [0; INSTANCE_WORDS];
    static mut SOLVER: [Word; SOLVER_WORDS] = [0; SOLVER_WORDS];

    let outcome = guard_a_target(INSTANCE, SOLVER).and_then(|()| save_towns(INSTANCE, SOLVER));
    match &outcome {
        Ok(()) => println!("stack: {} bytes", board::stack_peak()),
        Err(error) => println!("error: {}", error),
    }
    board::exit(outcome.is_ok())
}

// These functions stay out of line, so that their frames are not all on the stack at once.

#[inline(never)]
fn guard_a_target(instance_memory: &mut [Word], memory: &mut [Word]) -> Result<(), Error> {
    // Borrowing a large value where it lies saves a copy of it on the stack.
    let mut loaded = load(STORED, instance_memory);
    let (instance, units) = loaded.as_mut().map_err(|error| *error)?;
    for &algorithm in Algorithm::ALL {
        solve(algorithm, STORED, instance, units, memory)?;
    }
    change(instance)?;
    print!("changed, ");
    solve(Algorithm::Exact, STORED, instance, units, memory)
}

#[inline(never)]
fn save_towns(instance_memory: &mut [Word], memory: &mut [Word]) -> Result<(), Error> {
    let loaded = load(RIVER, instance_memory);
    let (instance, units) = loaded.as_ref().map_err(|error| *error)?;
    print!("river, ");
    solve(Algorithm::Exact, RIVER, instance, units, memory)
}

#[inline(never)]
fn load<'m>(stored: &[u8], memory: &'m mut [Word]) -> Result<(Instance<'m>, Units), FormatError> {
    let file = File::open(stored)?;
    Ok((file.instance(memory)?, Units::from(&file)))
}

/// Reports come in: the attacker is elsewhere and weaker, and a site is lost.
#[inline(never)]
fn change(instance: &mut Instance<'_>) -> Result<(), Error> {
    let file = File::open(STORED)?;
    let node = |id| file.find(id).ok_or(Error::UnknownId(id));
    instance.set_starts(&[node("190")?])?;
    instance.set_power(Length(180), instance.capacity())?;
    instance.set_site(node("187")?, Site::Forbidden)?;
    Ok(())
}

/// `Search` links all six algorithms. To link one alone, name its type, such as `Exact` or `Ga`.
#[inline(never)]
fn solve(
    algorithm: Algorithm,
    stored: &[u8],
    instance: &Instance<'_>,
    units: &Units,
    memory: &mut [Word],
) -> Result<(), Error> {
    let mut begun = Search::new(instance, &Settings::new(algorithm), units, SEED, memory);
    let search = begun.as_mut().map_err(|error| *error)?;
    while !search.progress().finished {
        search.step();
        board::feed_watchdog();
    }
    report(search, stored)
}

#[inline(never)]
fn report(search: &Search<'_>, stored: &[u8]) -> Result<(), Error> {
    let file = File::open(stored)?;
    let Progress { standoff, upper_bound, damage, lower_bound, steps, digest, .. } =
        search.progress();
    print!("{}: ", search.algorithm());
    match file.shape().objective() {
        Objective::Damage => print!("damage {}, bound {}, ", damage, lower_bound),
        _ => print!("standoff {}, bound {}, ", standoff, upper_bound),
    }
    print!("steps {}, digest {}, plan", steps, digest);
    for id in search.plan().iter().filter_map(|node| file.id(node)) {
        print!(" {}", id);
    }
    println!();
    Ok(())
}

enum Error {
    File(FormatError),
    Change(InstanceError),
    Memory(OutOfMemory),
    UnknownId(&'static str),
}

impl From<FormatError> for Error {
    fn from(error: FormatError) -> Self {
        Self::File(error)
    }
}

impl From<InstanceError> for Error {
    fn from(error: InstanceError) -> Self {
        Self::Change(error)
    }
}

impl From<OutOfMemory> for Error {
    fn from(error: OutOfMemory) -> Self {
        Self::Memory(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(error) => write!(f, "the instance cannot be loaded: {error}"),
            Self::Change(error) => write!(f, "the change is refused: {error}"),
            Self::Memory(error) => write!(f, "the solver cannot begin: {error}"),
            Self::UnknownId(id) => write!(f, "no node has the id {id}"),
        }
    }
}
