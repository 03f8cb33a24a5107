//! The user's units, on which some of the paper's formulas depend.

use crate::Shape;
use crate::format::File;

/// What an instance's integers stand for: each is worth ten to the power of an exponent in the
/// user's units, so lengths of 1.25 held as 125 have an exponent of -2. The default is 0 for all.
///
/// ACO deposits `1 - 1/standoff`, and both ACO and MTS add up costs from different budgets, so
/// these two search differently in different units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Units {
    length: i8,
    costs: [i8; Shape::MAX_BUDGETS],
}

impl Default for Units {
    fn default() -> Self {
        Self::new(0, [])
    }
}

impl From<&File<'_>> for Units {
    fn from(file: &File<'_>) -> Self {
        Self::new(
            file.length_exponent().into(),
            file.budgets().map(|budget| budget.exponent.into()),
        )
    }
}

fn power_of_ten(exponent: i32) -> f64 {
    let size = (0..exponent.abs()).fold(1.0, |power, _| power * 10.0);
    if exponent < 0 { 1.0 / size } else { size }
}

impl Units {
    /// From the exponent of lengths, and that of each budget in turn.
    #[must_use]
    pub fn new(length: i32, budgets: impl IntoIterator<Item = i32>) -> Self {
        // The limit keeps every ratio of two units finite.
        let narrow = |exponent: i32| exponent.clamp(-100, 100) as i8;
        let mut costs = [0; Shape::MAX_BUDGETS];
        costs.iter_mut().zip(budgets).for_each(|(slot, exponent)| *slot = narrow(exponent));
        Self { length: narrow(length), costs }
    }

    /// The length that the user calls 1.
    pub(super) fn one_length(&self) -> f64 {
        power_of_ten(-i32::from(self.length))
    }

    /// For each budget, the factor that brings its costs to the finest unit among them.
    pub(super) fn cost_weights(&self, weights: &mut [f64]) {
        let exponents = self.costs[..weights.len()].iter().map(|&exponent| i32::from(exponent));
        let finest = exponents.clone().min().unwrap_or(0);
        for (weight, exponent) in weights.iter_mut().zip(exponents) {
            *weight = power_of_ten(exponent - finest);
        }
    }
}
