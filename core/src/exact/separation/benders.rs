//! Benders cuts: one row for the routes to all assets, and no forfeits.
//!
//! A few controls may guard thousands of assets, whose forfeits would swamp the programme. Against an
//! attacker that never tires, take one tree of routes instead. A plan loses every asset whose route it
//! leaves alone, so its variables must *shield* the tree's value less the damage allowed, where each
//! shields the assets whose routes meet it.

use super::dijkstra::UNSEEN;
use super::{NewCut, Separator, Sink};
use crate::NodeId;
use crate::exact::goal::Aim;
use crate::exact::pool::{Origin, Scope, Term, Waypoint};
use crate::exact::proportion::proportion;
use crate::exact::state::State;
use crate::exact::tuning::TUNING;
use crate::list::NONE;
use bytemuck::{Pod, Zeroable, cast_slice_mut};

/// The weight of a variable that is built. The tree has no route that weighs so much.
const BUILT: u64 = 1 << 14;
/// Routes are ordered by their weight, and then by their hops, which take this many bits.
const HOP_BITS: u32 = 24;
/// Marks a node that its route pays for, since it has not met the node's weight before.
const PAYS: u32 = 1 << 31;

/// A node of the tree. These lie in the memory of the corridor's ways onward.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Twig {
    /// The weights that its route has met, as bits. Once the tree is grown, the value behind it.
    load: u64,
    /// With [`PAYS`].
    parent: u32,
    /// The node that joined the tree before it.
    previous: u32,
}

impl Separator<'_> {
    /// Offers the cut of the routes that the point leaves most open, if it is violated by more than
    /// `least`. A whole-number point gets one exactly if it loses too much.
    pub(super) fn separate_benders(
        &mut self,
        whole: bool,
        least: f32,
        sink: &mut Sink<'_>,
    ) -> bool {
        self.weigh_variables(whole);
        let last = self.grow_tree();
        let excess = self.shield(last).saturating_sub(self.corridor.graph.demand.damage);
        let Some(need) = self.write_row(excess) else { return false };
        let terms = &*self.rounder.terms;
        let (met, largest) = terms.iter().fold((0.0, 1), |(met, largest), term| {
            let value = self.point.get(term.index()).copied().unwrap_or(0.0);
            (met + value * term.coefficient() as f32, term.coefficient().max(largest))
        });
        let is_violated = whole || need as f32 - met > least * largest as f32;
        let threshold = if self.goal.aim == Aim::Damage { self.asked } else { 0 };
        let (scope, route) = (Scope { threshold, fact: 0, depth: 0 }, &self.route);
        if is_violated {
            let origin = Origin::Tree;
            sink(&self.sites, NewCut { terms, need, scope, route, length: 0.0, origin });
        }
        is_violated
    }

    /// Spends what a whole-number point leaves of the budgets, each time on what shields most for its price.
    pub fn fill_point(&mut self) {
        for _ in 0..TUNING.cuts.most_filled {
            self.weigh_variables(true);
            let last = self.grow_tree();
            self.shield(last);
            let Self { corridor, sites, point, .. } = self;
            point.pad(sites.len(), 0.0);
            let (mut best, mut most) = (None, 0.0);
            let built = || (0..sites.len()).filter(|&column| point[column] > 0.5);
            let used = |budget| built().map(|column| sites.cost(column, budget)).sum::<u64>();
            for column in (0..sites.len()).filter(|&column| point[column] < 0.5) {
                let mut budgets = 0..sites.budgets();
                let price: f32 = budgets.clone().map(|budget| sites.shares(budget)[column]).sum();
                let merit =
                    corridor.tolls[sites.node(column).index()] as i64 as f32 / (price + 1.0);
                let fits = |it| used(it) + sites.cost(column, it) <= sites.limits()[it];
                if merit > most && budgets.all(fits) {
                    (best, most) = (Some(column), merit);
                }
            }
            let Some(best) = best else { return };
            point[best] = 1.0;
        }
    }

    /// Lists the variables that have a weight in `route`, and leaves each one's bit and weight as its toll.
    /// Only 64 can weigh less than [`BUILT`], and those in the point come first.
    fn weigh_variables(&mut self, whole: bool) {
        let Self { corridor, sites, point, route, .. } = self;
        point.pad(sites.len(), 0.0);
        route.clear();
        let recent = if whole { 1.0 / 128.0 } else { TUNING.cuts.recent_weight };
        let mut bits = 0..u64::from(u64::BITS);
        for is_used in [true, false] {
            for (column, &value) in point.iter().enumerate().filter(|it| (*it.1 > 1e-3) == is_used)
            {
                let variable = sites.node(column).index();
                let part = value.max(0.0) + recent * sites.usage[column].min(1.0) * (1.0 - value);
                let weight = ((part * BUILT as f32) as u64 + 1).min(BUILT);
                let is_shared = sites.variables.instance.site_count(variable) > 0;
                let bit = match weight {
                    BUILT => Some(0),
                    _ if is_used || is_shared => bits.next(),
                    _ => None,
                };
                corridor.tolls[variable] = bit.map_or(0, |bit| weight << 6 | bit);
                if bit.is_some() {
                    route
                        .push(Waypoint { state: State::from_index(variable), cost: weight as f32 });
                }
            }
        }
        corridor.work += 10 * point.len() as u64;
    }

    /// Dijkstra's search from the starts, in which ties go to the lowest parent. Returns the last node.
    fn grow_tree(&mut self) -> u32 {
        let Self { corridor, sites, .. } = self;
        let (instance, at) = (sites.variables.instance, State::from_index);
        let (twigs, dijkstra) =
            (cast_slice_mut::<_, Twig>(corridor.onward), &mut corridor.dijkstra);
        // The key and the twig of a route that goes on from `tail` into `head`.
        let enter = |(key, met): (u64, u64), tail: usize, head: usize| {
            let is_wall = instance.is_wall(head);
            let column = sites.find(head).filter(|_| is_wall);
            let toll = column.map_or(0, |column| corridor.tolls[sites.node(column).index()]);
            let (weight, bit) = (toll >> 6, u64::from(toll > 0) << (toll & 63));
            let pays = met & bit == 0 || weight == BUILT;
            let key = key + 1 + ((weight * u64::from(pays)) << HOP_BITS);
            let twig = Twig {
                load: met | bit,
                parent: tail as u32 | (PAYS * u32::from(pays)),
                previous: 0,
            };
            // The corridor has no node with an installed wall.
            (key < BUILT << HOP_BITS && corridor.nearest[head] != UNSEEN).then_some((key, twig))
        };
        // A site on a one-way edge need not wait its turn in the heap.
        let is_passage = |node: usize| {
            instance.incoming(node).len() == 1
                && instance.outgoing(node).len() == 1
                && instance.value(NodeId(node as u32)) == 0
                && !instance.is_start(NodeId(node as u32))
        };
        dijkstra.clear();
        for entry in corridor.entries.iter().filter(|it| corridor.nearest[it.state] != UNSEEN) {
            dijkstra.improve(entry.state, 0, 0);
            twigs[entry.state] = Twig { load: 0, parent: NONE, previous: NONE };
        }
        let (mut last, mut work) = (NONE, 0);
        while let Some(state) = dijkstra.settle() {
            let (node, here) = (state.index(), (dijkstra.spent(state), twigs[state].load));
            let parent = Some(twigs[node].parent).filter(|&parent| parent != NONE);
            let parent = parent.map(|parent| (parent & !PAYS) as usize);
            let passage = parent.filter(|&parent| dijkstra.spent(at(parent)) == UNSEEN);
            for joining in passage.into_iter().chain([node]) {
                twigs[joining].previous = core::mem::replace(&mut last, joining as u32);
            }
            work += 60 + 12 * instance.outgoing(node).len() as u64;
            for (first, _) in instance.outgoing(node) {
                let through = instance.outgoing(first).next().filter(|_| is_passage(first));
                let head = through.map_or(first, |(head, _)| head);
                let known = dijkstra.spent(at(head));
                let Some(step) = (known > here.0).then(|| enter(here, node, first)).flatten()
                else {
                    continue;
                };
                let route =
                    through.map_or(Some(step), |_| enter((step.0, step.1.load), first, head));
                let is_better = |(key, twig): &(u64, Twig)| {
                    (*key, twig.parent & !PAYS) < (known, twigs[head].parent & !PAYS)
                };
                if let Some((key, twig)) = route.filter(is_better) {
                    dijkstra.improve(at(head), key, key);
                    (twigs[first], twigs[head]) = (step.1, twig);
                }
            }
        }
        corridor.work += work;
        last
    }

    /// Leaves what each variable shields as its toll, and returns the value of the tree.
    fn shield(&mut self, last: u32) -> u64 {
        let Self { corridor, sites, .. } = self;
        let (twigs, instance) =
            (cast_slice_mut::<_, Twig>(corridor.onward), sites.variables.instance);
        let (mut node, mut total) = (last, 0);
        (0..sites.len()).for_each(|column| corridor.tolls[sites.node(column).index()] = 0);
        while let Some(twig) = twigs.get_mut(node as usize) {
            (twig.load, node) = (instance.value(NodeId(node)), twig.previous);
            total += twig.load;
        }
        node = last;
        while let Some(&Twig { load, parent, previous }) = twigs.get(node as usize) {
            let known = sites.len();
            if parent != NONE && load > 0 {
                twigs[(parent & !PAYS) as usize].load += load;
                if let Some(column) =
                    sites.find_or_add(node as usize).filter(|_| parent & PAYS != 0)
                {
                    let shielded = &mut corridor.tolls[sites.node(column).index()];
                    *shielded = load.saturating_add(if column < known { *shielded } else { 0 });
                }
            }
            (node, corridor.work) = (previous, corridor.work + 15);
        }
        total
    }

    /// Rounds the row that asks for `excess` to be shielded, and returns its right-hand side.
    fn write_row(&mut self, excess: u64) -> Option<u32> {
        let Self { corridor, sites, rounder, .. } = self;
        let shielded = |column| corridor.tolls[sites.node(column).index()].min(excess);
        let largest = (0..sites.len()).map(shielded).max().unwrap_or(0).max(1);
        let parts = largest.min(Term::MAX_COEFFICIENT.into()) as u32;
        let scaled = |value: u64| {
            let (part, is_more) = proportion(parts, value % largest, largest);
            (value / largest * u64::from(parts)) + u64::from(part) + u64::from(is_more)
        };
        rounder.terms.clear();
        let mut total = 0;
        for column in (0..sites.len()).filter(|&column| shielded(column) > 0) {
            let coefficient = scaled(shielded(column));
            rounder.terms.push(Term::new(column, coefficient as u32));
            total += coefficient;
        }
        (excess > 0).then(|| scaled(excess).min(total + 1).min((1 << 24) - 1) as u32)
    }
}
