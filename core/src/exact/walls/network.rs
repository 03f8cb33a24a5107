//! The game as a flow network, where it is one.
//!
//! All starts are one vertex. A node with a site is two, its *door* and the node behind it, and the arc
//! between them can be cut. A site of no value on a plain stretch of road is only such an arc.

use crate::exact::variables::Variables;
use crate::list::{List, NONE};
use crate::memory::Arena;
use crate::{Evaluator, Instance, Length, NodeId, Objective, Plan};
use bytemuck::{Pod, Zeroable};

pub const SOURCE: u32 = 0;
/// The cost of an arc that no plan cuts.
pub const UNCUTTABLE: u64 = u64::MAX;
/// The value of all assets times the budget is below this, so that no flow overflows.
pub const RANGE: u64 = 1 << 58;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub value: u64,
    /// What it can still take in.
    pub drain: u64,
    /// Its arcs, and the first of them that may still lead to a drain.
    pub first: u32,
    pub end: u32,
    pub cursor: u32,
    /// `NONE` for a door and for the source.
    pub node: u32,
    /// Whether the last cut within the budget loses it, and whether the last beyond it does.
    pub is_lost: [u32; 2],
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Arc {
    pub room: u64,
    pub head: u32,
    /// The arc back.
    pub twin: u32,
}

/// What it takes to cut an arc. One that only carries flow back has no site, and costs nothing.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Wall {
    pub cost: u64,
    pub site: u32,
    padding: u32,
}

impl Wall {
    const NO_WAY: Self = Self { cost: 0, site: NONE, padding: 0 };
    const NO_SITE: Self = Self { cost: UNCUTTABLE, ..Self::NO_WAY };

    /// Whether the attacker can pass.
    pub fn is_open(self, plan: Plan<'_>) -> bool {
        if self.site == NONE { self.cost > 0 } else { !plan.contains(NodeId(self.site)) }
    }
}

/// A node, while the network is built.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Place {
    /// The most that the attacker has there with no plan.
    power: u64,
    /// `NONE` if the attacker never gets there, and `STRETCH` if it is only an arc.
    door: u32,
    inside: u32,
    /// The nodes in reach, by falling power.
    ranked: u32,
    /// The neighbour through which every route comes, or `NONE`.
    mouth: u32,
}

const STRETCH: u32 = NONE - 1;

pub struct Network<'s> {
    pub vertices: List<'s, Vertex>,
    pub arcs: List<'s, Arc>,
    /// One for each arc.
    pub walls: &'s mut [Wall],
    places: &'s mut [Place],
}

/// All that can be told without a search: one budget, no recharge, and facilities that none can pass.
pub fn may_suit(variables: Variables<'_>) -> bool {
    let instance = variables.instance;
    let is_impassable = |site: usize| {
        let spent = instance.incoming(site).map(|(_, length)| length).min().unwrap_or(0);
        variables.strength(site).saturating_add(spent) > instance.tank()
    };
    let &[limit] = instance.limits() else { return false };
    instance.objective() == Objective::Damage
        && instance.effective_stops() == 0
        && (variables.total() + 1).saturating_mul(limit.saturating_add(1)) <= RANGE
        && candidates(variables).all(is_impassable)
}

fn candidates(variables: Variables<'_>) -> impl Iterator<Item = usize> {
    let sites = variables.instance.open_sites().map(NodeId::index);
    sites.filter(move |&site| variables.is_candidate(site, 0))
}

/// Every plan costs a multiple of this, in which the network counts its costs.
pub fn cost_unit(variables: Variables<'_>) -> u64 {
    let common_divisor = |mut a: u64, mut b: u64| {
        while b > 0 {
            (a, b) = (b, a % b);
        }
        a
    };
    candidates(variables).map(|site| variables.cost(site, 0)).fold(0, common_divisor).max(1)
}

impl<'s> Network<'s> {
    pub fn lay_out(arena: &mut Arena<'s>, nodes: usize, arcs: usize) -> Self {
        Self {
            vertices: List::lay_out(arena, 2 * nodes),
            arcs: List::lay_out(arena, 2 * (nodes + arcs)),
            walls: arena.take(2 * (nodes + arcs)),
            places: arena.take(nodes),
        }
    }

    pub fn arcs_of(&self, vertex: u32) -> core::ops::Range<usize> {
        let Vertex { first, end, .. } = self.vertices[vertex as usize];
        first as usize..end as usize
    }

    /// Returns false if some detour would tire the attacker, so that a cut is not the whole story.
    pub fn build(&mut self, variables: Variables<'_>, evaluator: &mut Evaluator<'_>) -> bool {
        let (instance, unit) = (variables.instance, cost_unit(variables));
        let reached = self.explore(instance, evaluator);
        if !self.has_no_detour(instance, reached) {
            return false;
        }
        self.add_vertices(variables);
        let vertices = &mut *self.vertices;
        each_arc(self.places, variables, unit, &mut |ends, _| {
            ends.iter().for_each(|&end| vertices[end as usize].end += 1);
        });
        for vertex in vertices.iter_mut() {
            let (first, count) = (self.arcs.len() as u32, vertex.end);
            (vertex.first, vertex.end) = (first, first);
            self.arcs.lengthen(count as usize);
        }
        each_arc(self.places, variables, unit, &mut |ends, walls| {
            let slots = ends.map(|end| vertices[end as usize].end);
            for way in 0..2 {
                vertices[ends[way] as usize].end += 1;
                self.arcs[slots[way] as usize] =
                    Arc { room: 0, head: ends[1 - way], twin: slots[1 - way] };
                self.walls[slots[way] as usize] = walls[way];
            }
        });
        true
    }

    /// Finds the attacker's power at each node, and counts those that it gets to.
    fn explore(&mut self, instance: &Instance<'_>, evaluator: &mut Evaluator<'_>) -> usize {
        let (longest, mut reached) = (Length(instance.longest_route()), 0);
        let is_ample = instance.starts().all(|start| instance.power_at(start) >= longest);
        self.places.fill(Place { power: 0, door: NONE, inside: NONE, ranked: NONE, mouth: NONE });
        evaluator.reach(Plan::EMPTY, |stop| {
            if !stop.recharged && !instance.is_outlying(stop.node.index()) {
                let place = &mut self.places[stop.node.index()];
                (place.power, place.door) =
                    (if is_ample { u64::MAX } else { stop.power.0 }, SOURCE);
                self.places[reached].ranked = stop.node.0;
                reached += 1;
            }
        });
        let is_weaker = |start: NodeId| {
            !is_ample && instance.power_at(start).0 < self.places[start.index()].power
        };
        if instance.starts().any(is_weaker) { 0 } else { reached }
    }

    /// Whether each arc that the attacker can afford is as good as any to its head, or leads back out of a
    /// blind alley. The farthest go first, so that an alley is known from its end to its mouth.
    fn has_no_detour(&mut self, instance: &Instance<'_>, reached: usize) -> bool {
        for rank in (0..reached).rev() {
            let node = self.places[rank].ranked as usize;
            if instance.is_start(NodeId(node as u32)) {
                continue;
            }
            let places = &*self.places;
            let mut ways = instance.incoming(node).filter_map(|(tail, length)| {
                let left = power_after(places, instance, [tail, node], length)?;
                (places[tail].mouth as usize != node && tail != node).then_some((tail, left))
            });
            if ways.clone().any(|(tail, _)| !leads(places, instance, [tail, node])) {
                return false;
            }
            let first = ways.next().map_or(NONE, |(tail, _)| tail as u32);
            let is_sole = ways.all(|(tail, _)| tail as u32 == first);
            self.places[node].mouth = if is_sole { first } else { NONE };
        }
        reached > 0
    }

    /// The last nodes go first, since those are the sites on edges.
    fn add_vertices(&mut self, variables: Variables<'_>) {
        let (instance, blank) = (variables.instance, Vertex { node: NONE, ..Vertex::zeroed() });
        let ways = if instance.shape().is_directed() { 1 } else { 2 };
        self.vertices.push(blank);
        for node in (0..self.places.len()).rev() {
            let (id, has_site) = (NodeId(node as u32), variables.is_candidate(node, 0));
            let mut neighbours = instance.incoming(node).chain(instance.outgoing(node));
            let (door, value) = (self.vertices.len() as u32, instance.value(id));
            let [door, inside] = if self.places[node].door == NONE {
                continue;
            } else if instance.is_start(id) {
                self.vertices[SOURCE as usize].value += value;
                [SOURCE; 2]
            } else if has_site
                && value == 0
                && [instance.incoming(node).len(), instance.outgoing(node).len()] == [ways; 2]
                && neighbours.all(|(other, _)| other != node && self.places[other].door != STRETCH)
            {
                [STRETCH; 2]
            } else {
                self.vertices.pad(door as usize + usize::from(has_site), blank);
                self.vertices.push(Vertex { value, node: id.0, ..blank });
                [door, door + u32::from(has_site)]
            };
            self.places[node] = Place { door, inside, ..self.places[node] };
        }
    }
}

/// What is left of the most power at `tail` after an arc to `head`, if the attacker can take it.
fn power_after(
    places: &[Place],
    instance: &Instance<'_>,
    [tail, head]: [usize; 2],
    length: u64,
) -> Option<u64> {
    match places[tail].power {
        _ if places[tail].door == NONE || places[head].door == NONE => None,
        u64::MAX => Some(u64::MAX),
        power => power.checked_sub(length + instance.toll(head, false)),
    }
}

/// Whether an arc from `tail` leaves the attacker the most power that it can have at `head`.
fn leads(places: &[Place], instance: &Instance<'_>, [tail, head]: [usize; 2]) -> bool {
    let is_best =
        |length| power_after(places, instance, [tail, head], length) == Some(places[head].power);
    let (out, into) = (instance.outgoing(tail), instance.incoming(head));
    if out.len() < into.len() {
        out.into_iter().any(|(other, length)| other == head && is_best(length))
    } else {
        into.into_iter().any(|(other, length)| other == tail && is_best(length))
    }
}

/// Calls `visit` with the ends of each pair of arcs, and what it takes to cut each way.
fn each_arc(
    places: &[Place],
    variables: Variables<'_>,
    unit: u64,
    visit: &mut dyn FnMut([u32; 2], [Wall; 2]),
) {
    let instance = variables.instance;
    let is_best = |[tail, head]: [usize; 2], length| {
        power_after(places, instance, [tail, head], length) == Some(places[head].power)
    };
    let mut join = |[tail, head]: [usize; 2], walls| {
        if places[head].inside != SOURCE && tail != head {
            visit([places[tail].inside, places[head].door], walls);
        }
    };
    for (node, place) in places.iter().enumerate().filter(|(_, place)| place.door != NONE) {
        let wall = Wall { cost: variables.cost(node, 0) / unit, site: node as u32, padding: 0 };
        let heads = instance.outgoing(node).filter(|&(head, length)| is_best([node, head], length));
        let heads = heads.map(|(head, _)| head);
        if place.door != STRETCH {
            heads
                .filter(|&head| places[head].door != STRETCH)
                .for_each(|head| join([node, head], [Wall::NO_SITE, Wall::NO_WAY]));
            continue;
        }
        let tails = instance.incoming(node).filter(|&(tail, length)| is_best([tail, node], length));
        let tails = tails.map(|(tail, _)| tail);
        let is_plain =
            |end: usize| places[end].door == places[end].inside && places[end].door != SOURCE;
        let is_two_way =
            tails.clone().count() + heads.clone().count() == 4 && heads.clone().all(is_plain);
        for tail in tails.take(if is_two_way { 1 } else { 2 }) {
            let back = if is_two_way { wall } else { Wall::NO_WAY };
            heads.clone().for_each(|head| join([tail, head], [wall, back]));
        }
    }
    for (node, place) in places.iter().enumerate().filter(|(_, it)| it.door != it.inside) {
        let wall = Wall { cost: variables.cost(node, 0) / unit, site: node as u32, padding: 0 };
        visit([place.door, place.inside], [wall, Wall::NO_WAY]);
    }
}
