//! The units in which the core counts.

use crate::description::Description;
use crate::quantity::{Decimal, Rounding};
use standoff_core::{Prefer, Shape};

/// Where whole routes must fit, a strength or a recharge may be cut down to so many times the
/// greatest power or length.
const BEYOND_REACH: u64 = 1000;

/// The size of one of the core's units, in the user's: a power of ten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    exponent: i16,
    exact: bool,
}

/// One scale for lengths, powers and strengths, one for each budget, and one for values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scales {
    /// Of lengths, powers, strengths and recharges.
    pub length: Scale,
    /// Of the costs and the limit, in the order of the budgets.
    pub budgets: Vec<Scale>,
    /// Of values, and so of damage.
    pub value: Scale,
    /// The largest finite count of a length, a power or a strength.
    longest: u64,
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

    /// Whether a quantity comes to the same at both.
    #[doc(hidden)]
    pub fn rounds_as(self, other: Self) -> bool {
        self.exponent == other.exponent || self.exact && other.exact
    }
}

/// The range of a set of quantities.
#[derive(Clone, Copy, Default)]
struct Magnitudes {
    finest: i16,
    largest: Decimal,
}

impl Magnitudes {
    fn of(quantities: impl Iterator<Item = Decimal>) -> Self {
        quantities.fold(Self::default(), |magnitudes, quantity| Self {
            finest: magnitudes.finest.min(quantity.exponent()),
            largest: magnitudes.largest.max(quantity),
        })
    }

    /// The finest exponent that is of use and keeps every count below `ceiling`.
    fn exponent(self, ceiling: u64) -> i16 {
        let fits = |&exponent: &i16| {
            self.largest.count(exponent, Rounding::Up).is_some_and(|count| count < ceiling)
        };
        (self.finest..i16::MAX).find(fits).unwrap_or(i16::MAX)
    }

    fn scale(self, exponent: i16, mut quantities: impl Iterator<Item = Decimal>) -> Scale {
        let is_whole =
            |q: Decimal| q.count(exponent, Rounding::Down) == q.count(exponent, Rounding::Up);
        Scale { exponent, exact: exponent == self.finest || quantities.all(is_whole) }
    }
}

impl Scales {
    /// Stored runs replay only while this choice stays the same.
    ///
    /// A strength above the capacity stops the attacker whatever its size, and a cost far above the
    /// limit is never paid. Such stand-ins for infinity are cut down to the largest count rather
    /// than allowed to coarsen everything else.
    pub(super) fn choose(description: &Description, shape: Shape, straight: &[Decimal]) -> Self {
        let Description { scenario, nodes, budgets, .. } = description;
        let ceiling = shape.max_quantity();
        let is_finite = |quantity: &Decimal| !quantity.is_infinite();
        let powers = scenario.starts_with_power().map(|(_, power)| power).chain(scenario.power);
        let sized = description.links().map(|link| link.length);
        let sized = sized.chain(powers.chain(scenario.capacity).filter(is_finite));
        let cappable = nodes.strengths().iter().map(|(_, strength)| strength);
        let cappable = cappable.chain(scenario.strength).filter(is_finite);
        let cappable = cappable.chain(scenario.recharges().map(|recharge| recharge.amount));
        let mut magnitudes = Magnitudes::of(sized.clone().chain(straight.iter().copied()));
        magnitudes.finest = magnitudes.finest.min(Magnitudes::of(cappable.clone()).finest);
        let (exponent, longest) = match needs_span(description) {
            true => fit_span(description, shape, magnitudes.exponent(ceiling)),
            false => (magnitudes.exponent(ceiling), ceiling),
        };
        let length = magnitudes.scale(exponent, sized.chain(cappable));

        let budgets = budgets.iter().map(|budget| {
            let costs = budget.costs.iter().map(|(_, cost)| cost).chain([Decimal::ONE]);
            let mut magnitudes = Magnitudes::of(costs.clone());
            let binds = scenario.require.is_none() && !budget.limit.is_infinite();
            if magnitudes.exponent(ceiling) != magnitudes.finest
                && binds
                && budget.limit > Decimal::ZERO
            {
                magnitudes.largest = magnitudes.largest.min(budget.limit * Decimal::from(100));
            }
            magnitudes.scale(magnitudes.exponent(ceiling), costs)
        });
        let values = nodes.values().iter().map(|(_, value)| value).chain([Decimal::ONE]);
        let magnitudes = Magnitudes::of(values.clone());
        let value = magnitudes.scale(magnitudes.exponent(ceiling), values);
        Self { length, budgets: budgets.collect(), value, longest }
    }

    /// A length, power, strength or recharge as the core counts it.
    #[inline]
    pub(crate) fn count(&self, quantity: Decimal) -> u64 {
        let count = self.length.to_core(quantity, Rounding::Nearest);
        if quantity.is_infinite() { u64::MAX } else { count.min(self.longest) }
    }
}

/// Whether the core deals in whole routes, so that [`Shape::max_span`] applies.
fn needs_span(description: &Description) -> bool {
    let scenario = &description.scenario;
    scenario.capacity.or_else(|| scenario.greatest_power()).is_some_and(Decimal::is_infinite)
        || scenario.stops_that_matter() > 1
        || scenario.prefer == Some(Prefer::Margin)
}

/// The finest exponent from `finest` on at which the span fits, and the largest count to allow.
fn fit_span(description: &Description, shape: Shape, finest: i16) -> (i16, u64) {
    let Description { scenario, nodes, directed, .. } = description;
    // Exposure is played in both directions.
    let is_one_way = *directed && !description.counts_exposure();
    let finite = |quantity: Option<Decimal>| quantity.filter(|quantity| !quantity.is_infinite());
    let mut ways_out = vec![Decimal::ZERO; nodes.len()];
    for link in description.links() {
        for end in [link.from, link.to].into_iter().take(if is_one_way { 1 } else { 2 }) {
            ways_out[end.index()] = ways_out[end.index()].max(link.length);
        }
    }
    let powers = scenario.starts.iter().map(|&start| scenario.power_of(start));
    let powers = powers.chain([scenario.power, scenario.capacity]).filter_map(finite);
    let power = powers.max().unwrap_or_default();
    let amount = scenario.recharges().map(|recharge| recharge.amount).max().unwrap_or_default();
    let stops = Decimal::from(u64::from(scenario.stops_that_matter()));
    let lengths: Decimal = ways_out.iter().copied().sum();

    let fit = |cap: Decimal| {
        let strengths = nodes.iter().filter_map(|node| finite(description.strength(node)));
        let strengths: Decimal = strengths.map(|strength| strength.min(cap)).sum();
        let span = lengths + strengths + power + stops * amount.min(cap);
        // Half is kept free: for rounding, and for a stronger attacker to be tried.
        Magnitudes { finest, largest: span }.exponent(shape.max_span() / 2)
    };
    let is_bottomless = scenario.capacity.is_some_and(Decimal::is_infinite);
    let held = if is_bottomless { power + stops * amount } else { power };
    let cap = ways_out.iter().copied().fold(held, Decimal::max) * BEYOND_REACH.into();
    match (fit(cap), fit(Decimal::INFINITE)) {
        (capped, whole) if capped == whole => (whole, shape.max_quantity()),
        (capped, _) => {
            let count = cap.count(capped, Rounding::Down).unwrap_or(u64::MAX);
            (capped, count.min(shape.max_quantity()))
        }
    }
}
