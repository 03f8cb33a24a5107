//! Storms, whose water adds up. The core plays a [reduction], and every figure of water comes from a
//! [balance] of the [river] itself. Each of those two is the other's check, so they share only the data.

mod balance;
mod check;
mod order;
mod reduction;
mod river;

use crate::description::Description;
use crate::error::BadInput;
use crate::problem::Problem;
use crate::problem::scale::Scales;
use crate::quantity::Decimal;
use reduction::{Reduced, Tap};
use river::{Place, River};
use standoff_core::{NodeId, Plan, PlanBuf, Word};
use std::sync::OnceLock;

/// The water at one place of value in one storm.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Gauge {
    /// The place.
    pub place: NodeId,
    /// Which of [`Storm::sizes`](crate::Storm::sizes).
    pub storm: usize,
    /// The most that the place takes unharmed.
    pub threshold: Decimal,
    /// What arrives.
    pub water: Decimal,
}

impl Gauge {
    /// Whether the place is lost in this storm.
    pub fn is_flooded(&self) -> bool {
        self.water > self.threshold
    }
}

/// A river, and where the core's game shows its water.
pub(crate) struct StormGame {
    river: River,
    /// In the order of their assets.
    taps: Vec<Tap>,
    bypassed: Vec<NodeId>,
    /// Every answer wants these, with nothing built.
    bare: OnceLock<Vec<Gauge>>,
    most_water: OnceLock<Decimal>,
}

impl StormGame {
    /// Also gives the game's description. The water is counted as finely as the core can count that
    /// without rounding again, which `scales` tells.
    pub fn new(
        description: &Description,
        scales: impl Fn(&Description) -> Result<Scales, BadInput>,
    ) -> Result<(Self, Description), BadInput> {
        let mut finest = i16::MIN;
        loop {
            let river = River::new(description, finest)?;
            let Reduced { played, taps, bypassed } = reduction::reduce(description, &river)?;
            match scales(&played)?.length {
                scale if scale.is_exact() => {
                    let (bare, most_water) = Default::default();
                    return Ok((Self { river, taps, bypassed, bare, most_water }, played));
                }
                scale => finest = scale.exponent(),
            }
        }
    }

    /// The description that [`Self::new`] gave.
    pub fn played(&self, description: &Description) -> Description {
        reduction::reduce(description, &self.river).expect("it was reduced before").played
    }

    /// The place whose loss, in some storm, a node of value in the game stands for.
    pub fn place_of(&self, asset: NodeId) -> Option<NodeId> {
        let tap = self.taps.binary_search_by_key(&asset, |tap| tap.asset).ok()?;
        Some(self.river.nodes[self.river.places[self.taps[tap].place].at])
    }

    /// What the water is a multiple of, if it had to be rounded.
    pub fn rounding(&self) -> Option<Decimal> {
        self.river.is_rounded.then(|| self.river.volume(1))
    }
}

impl Problem {
    /// In a storm, the water that `plan` leaves at each place of value, place by place and then storm by
    /// storm. Otherwise it is empty.
    ///
    /// # Panics
    /// If the game that the solvers play gives any other water. That would be a fault of this crate's,
    /// and no answer may rest on it.
    pub fn gauges(&self, plan: Plan<'_>) -> Vec<Gauge> {
        match self.storm_game() {
            None => Vec::new(),
            Some(game) if plan.is_empty() => {
                game.bare.get_or_init(|| self.checked_gauges(game, plan)).clone()
            }
            Some(game) => self.checked_gauges(game, plan),
        }
    }

    fn checked_gauges(
        &self,
        StormGame { river, taps, .. }: &StormGame,
        plan: Plan<'_>,
    ) -> Vec<Gauge> {
        let built = self.allowed_of(plan);
        let waters: Vec<_> = (river.inflows.iter())
            .map(|inflows| balance::at_places(river, inflows, built.as_plan()))
            .collect();
        let gauge = |place: usize, storm: usize| {
            let Place { at, threshold, stated, .. } = river.places[place];
            let threshold = stated.unwrap_or_else(|| river.volume(threshold));
            Gauge {
                place: river.nodes[at],
                storm,
                threshold,
                water: river.volume(waters[storm][place]),
            }
        };
        let powers = self.played_powers(plan);
        for tap in taps {
            let (gauge, left) = (gauge(tap.place, tap.storm), powers[tap.node.index()]);
            let played = left.map(|left| self.length(left));
            assert!(
                played == Some(gauge.water + river.volume(tap.elsewhere))
                    && powers[tap.asset.index()].is_some() == gauge.is_flooded(),
                "the solver and the mass balance disagree on the water at {:?}",
                self.id(gauge.place)
            );
        }
        let storms = |place| (0..waters.len()).map(move |storm| (place, storm));
        (0..river.places.len()).flat_map(storms).map(|(place, storm)| gauge(place, storm)).collect()
    }

    /// By node, the most water that may leave it under `plan` in the greatest storm. It is empty without one.
    pub fn water(&self, plan: Plan<'_>) -> Vec<Decimal> {
        let Some(StormGame { river, .. }) = self.storm_game() else { return Vec::new() };
        let greatest = river.inflows.iter().max_by_key(|inflows| inflows.iter().sum::<u64>());
        let mut water = vec![Decimal::ZERO; river.nodes.len()];
        let (inflows, built) = (greatest.expect("there is a storm"), self.allowed_of(plan));
        for (node, count) in
            river.nodes.iter().zip(balance::everywhere(river, inflows, built.as_plan()))
        {
            water[node.index()] = river.volume(count);
        }
        water
    }

    /// The most of that at any node, with nothing built.
    #[doc(hidden)]
    pub fn most_water(&self) -> Option<Decimal> {
        let work = || self.water(Plan::EMPTY).into_iter().max().unwrap_or_default();
        Some(*self.storm_game()?.most_water.get_or_init(work))
    }

    /// A requirement shuts the sites that a budget of 0 cannot pay for, and the river does not know that.
    fn allowed_of(&self, plan: Plan<'_>) -> PlanBuf<Vec<Word>> {
        self.plan_of(plan.iter().filter(|&site| self.instance().can_build(site)))
    }

    /// The sites that could be built on, and that water from above goes round on its way to some place.
    pub fn bypassed_sites(&self) -> &[NodeId] {
        self.storm_game().map_or(&[], |game| &game.bypassed)
    }
}
