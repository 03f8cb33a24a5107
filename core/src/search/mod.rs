//! Any of the six algorithms, chosen at run time. Using this module links them all.
//!
//! ```
//! use standoff_core::search::{Algorithm, Search, Settings, Units};
//! use standoff_core::{Builder, Cost, Edge, Length, NodeId, Shape, Solver};
//!
//! let [gate, bridge, town] = [0, 1, 2].map(NodeId);
//! let mut memory = [0; 64];
//! let mut builder = Builder::new(Shape::new(3, 2, 1)?, &mut memory)?;
//! builder.start(gate)?.target(town)?.power(Length(10))?.strength(Length(9))?.limit(0, Cost(1))?;
//! let roads = [Edge::new(gate, bridge, Length(4)), Edge::new(bridge, town, Length(6))];
//! let instance = builder.build(roads)?;
//!
//! let mut settings = Settings::new("mts".parse::<Algorithm>()?);
//! settings.set_text("iterations", "20")?;
//! let mut memory = vec![0; settings.recommended_words(&instance)];
//! let mut search = Search::new(&instance, &settings, &Units::default(), 7, &mut memory)?;
//! assert_eq!(search.run().standoff, Length(10));
//! # Ok::<(), Box<dyn core::error::Error>>(())
//! ```

mod algorithm;
mod settings;

pub use crate::heuristic::{Parameter, ParameterError, Units, Value};
pub use algorithm::{Algorithm, UnknownAlgorithm};
pub use settings::Settings;

use crate::exact::Exact;
use crate::heuristic::{
    Abc, AbcSettings, Aco, AcoSettings, BabcDe, BabcDeSettings, Ga, GaSettings, Mts, MtsSettings,
};
use crate::{Instance, OutOfMemory, Plan, Progress, Solver, Word};

/// A running search. Match on it to read the algorithm's inner state.
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no heap to box a variant on")]
pub enum Search<'a> {
    /// See [`Algorithm::Exact`].
    Exact(Exact<'a>),
    /// See [`Algorithm::Ga`].
    Ga(Ga<'a>),
    /// See [`Algorithm::Aco`].
    Aco(Aco<'a>),
    /// See [`Algorithm::Abc`].
    Abc(Abc<'a>),
    /// See [`Algorithm::BabcDe`].
    BabcDe(BabcDe<'a>),
    /// See [`Algorithm::Mts`].
    Mts(Mts<'a>),
}

macro_rules! with_solver {
    ($search:expr, $solver:ident => $action:expr) => {
        match $search {
            Search::Exact($solver) => $action,
            Search::Ga($solver) => $action,
            Search::Aco($solver) => $action,
            Search::Abc($solver) => $action,
            Search::BabcDe($solver) => $action,
            Search::Mts($solver) => $action,
        }
    };
}

/// Gives `work` a frame of its own, so that one algorithm's temporaries add nothing to another's stack.
#[inline(never)]
fn apart<T>(work: impl FnOnce() -> T) -> T {
    work()
}

impl<'a> Search<'a> {
    /// Begins a search in `memory`. Only the exact solver's steps depend on how much that is.
    ///
    /// # Errors
    /// If `memory` is shorter than [`Settings::minimum_words`].
    pub fn new(
        instance: &'a Instance<'a>,
        settings: &Settings,
        units: &Units,
        seed: u64,
        memory: &'a mut [Word],
    ) -> Result<Self, OutOfMemory> {
        let values = settings.values();
        match settings.algorithm() {
            Algorithm::Exact => {
                // Unlike mapping `Exact::new`, this leaves no copy of the solver on the stack.
                let kernel = Exact::largest_kernel(instance, memory.len())?;
                Ok(Self::Exact(Exact::begin(instance, seed, kernel, memory)))
            }
            Algorithm::Ga => apart(move || {
                Ga::new(instance, &GaSettings::from_values(values), seed, memory).map(Self::Ga)
            }),
            Algorithm::Aco => apart(move || {
                Aco::new(instance, &AcoSettings::from_values(values), units, seed, memory)
                    .map(Self::Aco)
            }),
            Algorithm::Abc => apart(move || {
                Abc::new(instance, &AbcSettings::from_values(values), seed, memory).map(Self::Abc)
            }),
            Algorithm::BabcDe => apart(move || {
                BabcDe::new(instance, &BabcDeSettings::from_values(values), seed, memory)
                    .map(Self::BabcDe)
            }),
            Algorithm::Mts => apart(move || {
                Mts::new(instance, &MtsSettings::from_values(values), units, seed, memory)
                    .map(Self::Mts)
            }),
        }
    }

    /// The algorithm that is running.
    #[must_use]
    pub fn algorithm(&self) -> Algorithm {
        match self {
            Self::Exact(_) => Algorithm::Exact,
            Self::Ga(_) => Algorithm::Ga,
            Self::Aco(_) => Algorithm::Aco,
            Self::Abc(_) => Algorithm::Abc,
            Self::BabcDe(_) => Algorithm::BabcDe,
            Self::Mts(_) => Algorithm::Mts,
        }
    }
}

impl Solver for Search<'_> {
    fn step(&mut self) {
        with_solver!(self, solver => solver.step());
    }

    fn progress(&self) -> Progress {
        with_solver!(self, solver => solver.progress())
    }

    fn plan(&self) -> Plan<'_> {
        with_solver!(self, solver => solver.plan())
    }
}
