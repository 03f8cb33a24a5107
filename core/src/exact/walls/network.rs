//! The game as a flow network, where it is one.
//!
//! All starts are one vertex. A node with a site is two, its *door* and the node behind it, and the arc
//! between them can be cut. A site of no value on a plain stretch of road is only such an arc. The sites of
//! controls cannot be cut.

use super::survey::{Place, Survey};
use crate::exact::variables::Variables;
use crate::list::{List, NONE};
use crate::memory::Arena;
use crate::{Evaluator, NodeId, Plan};
use bytemuck::{Pod, Zeroable};

pub const SOURCE: u32 = 0;
/// The cost of an arc that no plan cuts.
pub const UNCUTTABLE: u64 = u64::MAX;
/// In place of the vertices of a node that is only an arc.
const STRETCH: u32 = NONE - 1;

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

impl Vertex {
    /// Whether only the cut beyond the budget saves it.
    pub fn is_undecided(&self) -> bool {
        self.is_lost == [1, 0]
    }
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

pub struct Network<'s> {
    pub vertices: List<'s, Vertex>,
    pub arcs: List<'s, Arc>,
    /// One for each arc.
    pub walls: &'s mut [Wall],
    /// These two serve only while it is built: each node's door and own vertex, and the survey's notes.
    numbers: &'s mut [[u32; 2]],
    places: &'s mut [Place],
}

impl<'s> Network<'s> {
    pub fn lay_out(arena: &mut Arena<'s>, nodes: usize, arcs: usize) -> Self {
        Self {
            vertices: List::lay_out(arena, 2 * nodes),
            arcs: List::lay_out(arena, 2 * (nodes + arcs)),
            walls: arena.take(2 * (nodes + arcs)),
            numbers: arena.take(nodes),
            places: arena.take(nodes),
        }
    }

    pub fn arcs_of(&self, vertex: u32) -> core::ops::Range<usize> {
        let Vertex { first, end, .. } = self.vertices[vertex as usize];
        first as usize..end as usize
    }

    /// Counts costs in `unit`s. Returns false if a cut is not the whole story.
    pub fn build(
        &mut self,
        variables: Variables<'_>,
        unit: u64,
        evaluator: &mut Evaluator<'_>,
    ) -> bool {
        let Self { vertices, arcs, walls, numbers, places } = self;
        let Some(survey) = Survey::without_detours(variables.instance, places, evaluator) else {
            return false;
        };
        add_vertices(vertices, numbers, &survey, variables);
        let wall =
            |site| Wall { cost: variables.cost(site, 0) / unit, site: site as u32, padding: 0 };
        each_pair(numbers, &survey, &wall, &mut |ends, _| {
            ends.iter().for_each(|&end| vertices[end as usize].end += 1);
        });
        for vertex in vertices.iter_mut() {
            let (first, count) = (arcs.len() as u32, vertex.end);
            (vertex.first, vertex.end) = (first, first);
            arcs.lengthen(count as usize);
        }
        each_pair(numbers, &survey, &wall, &mut |ends, pair| {
            let slots = ends.map(|end| vertices[end as usize].end);
            for (way, back) in [(0, 1), (1, 0)] {
                vertices[ends[way] as usize].end += 1;
                arcs[slots[way] as usize] = Arc { room: 0, head: ends[back], twin: slots[back] };
                walls[slots[way] as usize] = pair[way];
            }
        });
        true
    }
}

/// Two stretches cannot adjoin. The last nodes go first, since those are the sites on edges.
fn add_vertices(
    vertices: &mut List<'_, Vertex>,
    numbers: &mut [[u32; 2]],
    survey: &Survey<'_>,
    variables: Variables<'_>,
) {
    let (instance, blank) = (variables.instance, Vertex { node: NONE, ..Vertex::zeroed() });
    let ways = if instance.shape().is_directed() { 1 } else { 2 };
    vertices.push(blank);
    numbers.fill([NONE; 2]);
    for node in (0..numbers.len()).rev().filter(|&node| survey.is_reached(node)) {
        let has_site = variables.is_candidate(node, 0) && instance.variable(node) == node;
        let id = NodeId(node as u32);
        let mut neighbours = instance.incoming(node).chain(instance.outgoing(node));
        let (door, value) = (vertices.len() as u32, instance.value(id));
        numbers[node] = if instance.is_start(id) {
            vertices[SOURCE as usize].value += value;
            [SOURCE; 2]
        } else if has_site
            && value == 0
            && [instance.incoming(node).len(), instance.outgoing(node).len()] == [ways; 2]
            && neighbours.all(|(other, _)| other != node && numbers[other][0] != STRETCH)
        {
            [STRETCH; 2]
        } else {
            vertices.pad(door as usize + usize::from(has_site), blank);
            vertices.push(Vertex { value, node: id.0, ..blank });
            [door, door + u32::from(has_site)]
        };
    }
}

/// Calls `visit` with the ends of each pair of arcs, and what it takes to cut each way.
fn each_pair(
    numbers: &[[u32; 2]],
    survey: &Survey<'_>,
    wall: &dyn Fn(usize) -> Wall,
    visit: &mut dyn FnMut([u32; 2], [Wall; 2]),
) {
    for (node, &[door, own]) in numbers.iter().enumerate().filter(|(_, it)| it[0] != NONE) {
        if door != own {
            visit([door, own], [wall(node), Wall::NO_WAY]);
        }
        let mut join = |tail: usize, head: usize, pair| {
            if tail != head && ![SOURCE, STRETCH].contains(&numbers[head][0]) {
                visit([numbers[tail][1], numbers[head][0]], pair);
            }
        };
        let (tails, heads) = (survey.tails(node), survey.heads(node));
        if door != STRETCH {
            heads.for_each(|head| join(node, head, [Wall::NO_SITE, Wall::NO_WAY]));
            continue;
        }
        // Between two nodes without doors, one pair serves both ways.
        let is_plain = |end: usize| numbers[end][0] == numbers[end][1] && numbers[end][0] != SOURCE;
        let is_two_way =
            tails.clone().chain(heads.clone()).filter(|&end| is_plain(end)).count() == 4;
        let back = if is_two_way { wall(node) } else { Wall::NO_WAY };
        for tail in tails.take(if is_two_way { 1 } else { 2 }) {
            heads.clone().for_each(|head| join(tail, head, [wall(node), back]));
        }
    }
}
