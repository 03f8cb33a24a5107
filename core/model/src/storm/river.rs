//! A storm's river in whole numbers, with its nodes in the order in which water passes them.

use super::balance::{self, Braids};
use crate::description::Description;
use crate::description::links::Link;
use crate::error::BadInput;
use crate::quantity::{Decimal, Rounding};
use standoff_core::{NodeId, Plan};

/// All the water of a storm is below this count, which leaves room for the core's sums.
const MOST_WATER: u64 = 10_u64.pow(12);
const SEVEN_DIGITS: u64 = 1_000_000;
/// A threshold is cut down to so many times all the water.
const BEYOND_REACH: u64 = 1000;

/// Its own numbers for the nodes are their places in [`Self::nodes`], so every reach leads to a higher one.
/// Inflows are rounded up and all else down, so that no rounding flatters a plan.
pub(super) struct River {
    pub nodes: Vec<NodeId>,
    /// By their lower ends.
    pub reaches: Vec<Reach>,
    /// Where the reaches into each node begin, and where the last end.
    firsts: Vec<usize>,
    pub braids: Braids,
    pub works: Vec<Option<Works>>,
    /// For each storm, by node.
    pub inflows: Vec<Vec<u64>>,
    /// In the order of the user's nodes.
    pub places: Vec<Place>,
    /// Whether it had to be rounded at fewer than seven digits.
    pub is_rounded: bool,
    exponent: i16,
}

#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub from: usize,
    pub to: usize,
    pub loss: u64,
}

/// A facility that is there, or could be.
#[derive(Clone, Copy)]
pub(super) struct Works {
    pub strength: u64,
    /// What a plan must hold for it. One that is installed needs nothing.
    pub builder: Option<NodeId>,
}

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub at: usize,
    pub value: Decimal,
    pub threshold: u64,
    /// That threshold before it was counted, unless it is the water of a runoff.
    pub stated: Option<Decimal>,
}

impl River {
    /// Its unit is no less than ten to the power of `finest`.
    pub fn new(description: &Description, finest: i16) -> Result<Self, BadInput> {
        let Description { nodes, scenario, .. } = description;
        let storm = scenario.storm.as_ref().expect("only a storm has a river");
        let order = description.downstream_order()?;
        let mut numbers = vec![0; nodes.len()];
        order.iter().enumerate().for_each(|(number, node)| numbers[node.index()] = number);

        let depths = storm.sizes().into_iter().map(|size| size.depth).chain(storm.threshold);
        let rain = |depth| order.iter().map(|node| storm.entering(node.index(), depth)).collect();
        let inflows: Vec<Vec<_>> = depths.map(rain).collect();
        let total = inflows.iter().map(|it| it.iter().copied().sum::<Decimal>()).max();
        let total = total.unwrap_or_default();
        let volumes = (inflows.iter().flatten().copied())
            .chain(description.edges.losses().iter().map(|(_, loss)| loss))
            .chain(storm.thresholds.iter().map(|(_, threshold)| threshold))
            .chain(nodes.strengths().iter().map(|(_, own)| own).chain(scenario.strength));
        let needed = volumes.map(Decimal::exponent).fold(0, i16::min);
        let fits = |&at: &i16| total.count(at, Rounding::Up).is_some_and(|it| it < MOST_WATER);
        let exponent = (needed.max(finest)..i16::MAX).find(fits).unwrap_or(i16::MAX);
        let total = total.count(exponent, Rounding::Up).unwrap_or_default();
        let most = total.max(SEVEN_DIGITS) * BEYOND_REACH;
        let count = |volume: Decimal, rounding| match volume.is_infinite() {
            true => most,
            false => volume.count(exponent, rounding).map_or(most, |count| count.min(most)),
        };

        let reach = |link: Link| {
            // The first half of a site's edge has its whole loss, which comes to the same.
            let loss = description.edges.losses().get(link.edge);
            let loss = loss.filter(|_| !description.is_edge_site(link.from)).unwrap_or_default();
            let [from, to] = [link.from, link.to].map(|end| numbers[end.index()]);
            Reach { from, to, loss: count(loss, Rounding::Down) }
        };
        let mut reaches: Vec<_> = description.links().map(reach).collect();
        reaches.sort_by_key(|reach| reach.to);
        let works = |&node: &NodeId| {
            let builder = description.control(node).unwrap_or(node);
            let is_open = [node, builder].iter().all(|&it| description.takes_facility(it));
            (description.is_installed(node) || is_open).then(|| Works {
                strength: count(description.strength(node).unwrap_or_default(), Rounding::Down),
                builder: is_open.then_some(builder),
            })
        };
        let place = |(node, value): (NodeId, _)| {
            let stated = storm.thresholds.get(node.index());
            let threshold = count(stated.unwrap_or_default(), Rounding::Down);
            Place { at: numbers[node.index()], value, threshold, stated }
        };
        let counts = |inflows: &Vec<_>| inflows.iter().map(|&it| count(it, Rounding::Up)).collect();
        let mut river = Self {
            firsts: (0..=order.len()).map(|at| reaches.partition_point(|it| it.to < at)).collect(),
            braids: Braids::new(order.len(), &reaches),
            reaches,
            works: order.iter().map(works).collect(),
            inflows: inflows.iter().map(counts).collect(),
            places: description.valued().into_iter().map(place).collect(),
            // The last digits of an area that was once a float are no news.
            is_rounded: exponent > needed && total < SEVEN_DIGITS,
            exponent,
            nodes: order,
        };
        if let Some(held) = river.inflows.pop_if(|_| storm.threshold.is_some()) {
            let waters = balance::at_places(&river, &held, Plan::EMPTY);
            let unstated = river.places.iter_mut().zip(waters).filter(|it| it.0.stated.is_none());
            unstated.for_each(|(place, water)| place.threshold = water);
        }
        Ok(river)
    }

    /// The numbers of the reaches that end at a node.
    pub fn arriving(&self, node: usize) -> std::ops::Range<usize> {
        self.firsts[node]..self.firsts[node + 1]
    }

    /// A count of water, in the user's unit.
    pub fn volume(&self, count: u64) -> Decimal {
        Decimal::new(count, self.exponent)
    }
}
