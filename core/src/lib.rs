//! Where do defences go, within a budget, so that the best attacker is stopped as far as possible
//! from what they protect? This crate answers that with a proof, without a heap, a clock or I/O, and
//! with the same result on every platform.
//!
//! ```
//! use standoff_core::exact::Exact;
//! use standoff_core::{Builder, Cost, Edge, Length, NodeId, Shape, Solver, Word};
//!
//! // Two roads lead from the gate to the town, each over a bridge.
//! let [gate, north, south, town] = [0, 1, 2, 3].map(NodeId);
//! let roads = [(gate, north, 4), (north, town, 6), (gate, south, 9), (south, town, 3)];
//!
//! let mut instance_memory: heapless::Vec<Word, 64> = heapless::Vec::from_array([0; 64]);
//! let mut builder = Builder::new(Shape::new(4, roads.len(), 1)?, &mut instance_memory)?;
//! builder.start(gate)?.target(town)?.power(Length(12))?;
//! builder.strength(Length(9))?.limit(0, Cost(2))?;
//! let instance = builder.build(roads.map(|(from, to, length)| Edge::new(from, to, Length(length))))?;
//!
//! let mut solver_memory = [0; 4096];
//! let mut solver = Exact::new(&instance, 0, &mut solver_memory)?;
//! while !solver.progress().finished {
//!     solver.step(); // bounded work: feed the watchdog here
//! }
//! assert!(solver.progress().is_optimal());
//! assert_eq!(solver.progress().standoff, Length(10));
//! assert!(solver.plan().iter().eq([north, south]));
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

#![no_std]
#![forbid(unsafe_code)]

#[cfg(test)]
extern crate self as standoff_core;
#[cfg(test)]
extern crate std;

pub mod exact;
pub mod format;
pub mod heuristic;
pub mod record;
pub mod search;

mod digest;
mod evaluator;
mod heap;
mod instance;
mod list;
mod memory;
mod plan;
mod random;
mod solver;
mod units;

pub use digest::Digest;
pub use evaluator::{Evaluator, Outcome, Route, Stop};
pub use instance::{
    Builder, Edge, Instance, InstanceError, Measure, Objective, Prefer, Recharge, Shape, Site,
};
pub use memory::{OutOfMemory, Word};
pub use plan::{Plan, PlanBuf};
pub use solver::{Progress, Solver};
pub use units::{Cost, Length, NodeId};
