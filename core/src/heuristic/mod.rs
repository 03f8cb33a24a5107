//! The five metaheuristics of Maleki, Maleki and Akbari, *A Bi-Level Programming Model for
//! Protecting an Important Node in a Network*, J. Math. Ext. 16(2), 2022. Sections, equations and
//! tables named here are that paper's.
//!
//! Each is a [`Solver`](crate::Solver) whose step is one iteration, and which finishes after its
//! last one. Its upper bound is [`Evaluator::ceiling`](crate::Evaluator::ceiling), which it reports
//! but never uses. Its memory depends only on its settings and the instance's [`Shape`](crate::Shape).
//!
//! Each maximises a plan's *fitness*: its standoff or, where damage is the objective, the value that
//! it saves. A [`Prefer`](crate::Prefer) breaks ties among the plans that a run meets, without proof.
//!
//! Naming one links none of the others; to choose at run time, see [`search`](crate::search).
//!
//! ```
//! use standoff_core::heuristic::{Ga, GaSettings, Value};
//! use standoff_core::{Builder, Cost, Edge, Length, NodeId, Shape, Solver};
//!
//! let [gate, bridge, town] = [0, 1, 2].map(NodeId);
//! let mut memory = [0; 64];
//! let mut builder = Builder::new(Shape::new(3, 2, 1)?, &mut memory)?;
//! builder.start(gate)?.target(town)?.power(Length(10))?.strength(Length(9))?.limit(0, Cost(1))?;
//! let roads = [Edge::new(gate, bridge, Length(4)), Edge::new(bridge, town, Length(6))];
//! let instance = builder.build(roads)?;
//!
//! let mut settings = GaSettings::default();
//! settings.set("population", Value::whole(20))?;
//! let mut memory = [0; 256];
//! assert!(Ga::words(&instance, &settings) <= memory.len());
//! let mut ga = Ga::new(&instance, &settings, 7, &mut memory)?;
//! assert_eq!(ga.run().standoff, Length(10));
//! assert!(ga.plan().iter().eq([bridge]));
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod abc;
mod aco;
mod babc_de;
mod best;
mod bits;
mod fitness;
mod ga;
mod hive;
mod mts;
mod parameter;
mod population;
mod repair;
mod roulette;
mod run;
mod tabu;
#[cfg(test)]
mod testing;
mod units;
mod value;

pub use abc::{Abc, AbcSettings};
pub use aco::{Aco, AcoSettings, Pheromone};
pub use babc_de::{BabcDe, BabcDeSettings};
pub use ga::{Ga, GaSettings};
pub use hive::FoodSources;
pub use mts::{Mts, MtsSettings, Phase};
pub use parameter::{Parameter, ParameterError};
pub use population::{Member, Population};
pub use tabu::Move;
pub use units::Units;
pub use value::Value;

pub(crate) use parameter::find;

/// Rises if a release ever changes the steps that these five take.
pub const REVISION: u32 = 1;
