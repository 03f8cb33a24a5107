//! The six algorithms by name.

use crate::exact::Exact;
use crate::heuristic::{
    self, AbcSettings, AcoSettings, BabcDeSettings, GaSettings, MtsSettings, Parameter,
    ParameterError,
};
use core::fmt;
use core::str::FromStr;

/// A way to search for the best plan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The solver that proves its plan optimal.
    #[default]
    Exact,
    /// The genetic algorithm.
    Ga,
    /// Ant colony optimisation.
    Aco,
    /// The artificial bee colony.
    Abc,
    /// The binary bee colony with differential evolution.
    BabcDe,
    /// The modified tabu search.
    Mts,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &'static [Self] =
        &[Self::Exact, Self::Ga, Self::Aco, Self::Abc, Self::BabcDe, Self::Mts];
    /// The paper's five, in its order.
    pub const PAPER: &'static [Self] = &[Self::Ga, Self::Aco, Self::Abc, Self::BabcDe, Self::Mts];

    /// Its name in commands and stored files, such as `babc-de`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Ga => "ga",
            Self::Aco => "aco",
            Self::Abc => "abc",
            Self::BabcDe => "babc-de",
            Self::Mts => "mts",
        }
    }

    /// What it is, in a few words.
    #[must_use]
    pub const fn title(self) -> &'static str {
        match self {
            Self::Exact => "exact solver",
            Self::Ga => "genetic algorithm",
            Self::Aco => "ant colony optimisation",
            Self::Abc => "artificial bee colony",
            Self::BabcDe => "binary bee colony with differential evolution",
            Self::Mts => "modified tabu search",
        }
    }

    /// Rises whenever a release changes the steps that it takes.
    #[must_use]
    pub const fn revision(self) -> u32 {
        match self {
            Self::Exact => Exact::REVISION,
            _ => heuristic::REVISION,
        }
    }

    /// The parameters that it takes.
    #[must_use]
    pub const fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Exact => &[],
            Self::Ga => GaSettings::PARAMETERS,
            Self::Aco => AcoSettings::PARAMETERS,
            Self::Abc => AbcSettings::PARAMETERS,
            Self::BabcDe => BabcDeSettings::PARAMETERS,
            Self::Mts => MtsSettings::PARAMETERS,
        }
    }

    /// A parameter by its name or the paper's symbol.
    ///
    /// # Errors
    /// If it has no such parameter.
    pub fn parameter(self, name: &str) -> Result<&'static Parameter, ParameterError> {
        heuristic::find(self.parameters(), name).map(|index| &self.parameters()[index])
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// By [`Algorithm::name`], in either case.
impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(name: &str) -> Result<Self, UnknownAlgorithm> {
        let named = |algorithm: &Self| algorithm.name().eq_ignore_ascii_case(name.trim());
        Self::ALL.iter().copied().find(named).ok_or(UnknownAlgorithm)
    }
}

/// No algorithm has that name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownAlgorithm;

impl fmt::Display for UnknownAlgorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no such algorithm; there are {}", Algorithm::ALL[0])?;
        Algorithm::ALL[1..].iter().try_for_each(|algorithm| write!(f, ", {algorithm}"))
    }
}

impl core::error::Error for UnknownAlgorithm {}
