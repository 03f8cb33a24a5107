//! The units in which the core counts.

use super::{Decimal, Description, Rounding};

/// The size of one of the core's units, in the user's: a power of ten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    exponent: i16,
    exact: bool,
}

/// One scale for lengths, powers and strengths, and one for each budget.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scales {
    pub length: Scale,
    pub budgets: Vec<Scale>,
}

impl Scale {
    /// A count of the core's units, in the user's.
    pub fn to_user(self, count: u64) -> Decimal {
        Decimal::new(count, self.exponent)
    }

    /// A quantity as a count of the core's units, at most `u64::MAX`.
    #[inline]
    pub fn to_core(self, quantity: Decimal, rounding: Rounding) -> u64 {
        quantity.count(self.exponent, rounding).unwrap_or(u64::MAX)
    }

    /// One of the core's units is ten to this power.
    pub fn exponent(self) -> i16 {
        self.exponent
    }

    /// Whether no quantity had to be rounded.
    pub fn is_exact(self) -> bool {
        self.exact
    }
}

/// The range of a set of quantities.
#[derive(Clone, Copy, Default)]
struct Extent {
    finest: i16,
    largest: Decimal,
}

impl Extent {
    fn of(quantities: impl Iterator<Item = Decimal>) -> Self {
        quantities.fold(Self::default(), |extent, quantity| Self {
            finest: extent.finest.min(quantity.exponent()),
            largest: extent.largest.max(quantity),
        })
    }

    /// The finest exponent that is of use and keeps every count below `ceiling`.
    fn exponent(self, ceiling: u64) -> i16 {
        let fits = |&exponent: &i16| {
            self.largest.count(exponent, Rounding::Up).is_some_and(|count| count < ceiling)
        };
        (self.finest..i16::MAX).find(fits).unwrap_or(i16::MAX)
    }

    fn scale(self, ceiling: u64, mut quantities: impl Iterator<Item = Decimal>) -> Scale {
        let exponent = self.exponent(ceiling);
        let is_whole =
            |q: Decimal| q.count(exponent, Rounding::Down) == q.count(exponent, Rounding::Up);
        Scale { exponent, exact: exponent == self.finest || quantities.all(is_whole) }
    }
}

impl Scales {
    /// Stored runs replay only while this choice stays the same.
    ///
    /// A strength above the capacity stops the attacker whatever its size, and a cost far above the
    /// limit is never paid. Such stand-ins for infinity are cut down to `ceiling` rather than
    /// allowed to coarsen everything else.
    pub(super) fn choose(description: &Description, ceiling: u64) -> Self {
        let Description { scenario, nodes, budgets, .. } = description;
        let sized = description.edges_in_play().map(|edge| edge.length);
        let sized = sized.chain(scenario.power).chain(scenario.capacity);
        let cappable = nodes.strengths().iter().map(|(_, strength)| strength);
        let cappable = cappable.chain(scenario.strength).chain(scenario.recharge.map(|r| r.amount));
        let mut extent = Extent::of(sized.clone());
        extent.finest = extent.finest.min(Extent::of(cappable.clone()).finest);

        let budgets = budgets.iter().map(|budget| {
            let costs = budget.costs.iter().map(|(_, cost)| cost).chain([Decimal::ONE]);
            let mut extent = Extent::of(costs.clone());
            if extent.exponent(ceiling) != extent.finest && budget.limit > Decimal::ZERO {
                extent.largest = extent.largest.min(budget.limit * Decimal::from(100));
            }
            extent.scale(ceiling, costs)
        });
        Self { length: extent.scale(ceiling, sized.chain(cappable)), budgets: budgets.collect() }
    }
}
