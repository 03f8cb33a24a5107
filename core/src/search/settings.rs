//! An algorithm together with the values of its parameters.

use super::{Algorithm, Parameter, ParameterError, Value};
use crate::Instance;
use crate::exact::Exact;
use crate::heuristic::{
    Abc, AbcSettings, Aco, AcoSettings, BabcDe, BabcDeSettings, Ga, GaSettings, Mts, MtsSettings,
    find,
};

const MOST_PARAMETERS: usize = 8;

/// An algorithm with a valid value for each of its parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    algorithm: Algorithm,
    values: [Value; MOST_PARAMETERS],
}

impl Settings {
    /// The algorithm at its defaults.
    #[must_use]
    pub fn new(algorithm: Algorithm) -> Self {
        let mut values = [Value::default(); MOST_PARAMETERS];
        for (index, parameter) in algorithm.parameters().iter().enumerate() {
            values[index] = parameter.default();
        }
        Self { algorithm, values }
    }

    /// The algorithm.
    #[must_use]
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// Sets a parameter by its name or the paper's symbol.
    ///
    /// # Errors
    /// If there is no such parameter, or it does not take `value`.
    pub fn set(&mut self, name: &str, value: Value) -> Result<&mut Self, ParameterError> {
        let parameters = self.algorithm.parameters();
        let index = find(parameters, name)?;
        self.values[index] = parameters[index].check(value)?;
        Ok(self)
    }

    /// Like [`Settings::set`], from a number as a user types it.
    ///
    /// # Errors
    /// If there is no such parameter, or `text` is not a number that it takes.
    pub fn set_text(&mut self, name: &str, text: &str) -> Result<&mut Self, ParameterError> {
        self.set(name, self.algorithm.parameter(name)?.parse(text)?)
    }

    /// The value of a parameter, if the algorithm has it.
    #[must_use]
    pub fn get(&self, name: &str) -> Option<Value> {
        find(self.algorithm.parameters(), name).ok().map(|index| self.values[index])
    }

    /// Each parameter with its value.
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = (&'static Parameter, Value)> + Clone + use<> {
        self.algorithm.parameters().iter().zip(self.values)
    }

    /// The steps after which a heuristic finishes. The exact solver has no such number.
    #[must_use]
    pub fn iterations(&self) -> Option<u64> {
        self.get("iterations").map(|value| value.millionths() / Value::whole(1).millionths())
    }

    /// The fewest [`Word`](crate::Word)s of memory in which the search works.
    #[must_use]
    pub fn minimum_words(&self, instance: &Instance<'_>) -> usize {
        let values = self.values();
        match self.algorithm {
            Algorithm::Exact => Exact::minimum_words(instance),
            Algorithm::Ga => Ga::words(instance, &GaSettings::from_values(values)),
            Algorithm::Aco => Aco::words(instance, &AcoSettings::from_values(values)),
            Algorithm::Abc => Abc::words(instance, &AbcSettings::from_values(values)),
            Algorithm::BabcDe => BabcDe::words(instance, &BabcDeSettings::from_values(values)),
            Algorithm::Mts => Mts::words(instance, &MtsSettings::from_values(values)),
        }
    }

    /// The memory beyond which more is seldom faster. For a heuristic, that is its minimum.
    #[must_use]
    pub fn recommended_words(&self, instance: &Instance<'_>) -> usize {
        match self.algorithm {
            Algorithm::Exact => Exact::recommended_words(instance),
            _ => self.minimum_words(instance),
        }
    }

    pub(super) fn values(&self) -> &[Value] {
        &self.values
    }
}
