//! Whole streets: runs of edges from one junction to the next, however the file divides them.

use super::spot::Cut;
use crate::description::Description;
use crate::quantity::Decimal;
use standoff_core::{NodeId, Site};

/// Open edge sites with the same terms, end to end, with nothing of note at the nodes between them.
#[derive(Debug)]
pub(super) struct Street {
    pub ends: [NodeId; 2],
    pub pieces: Vec<Piece>,
}

/// The first edge of one of a street's sites.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    pub edge: usize,
    /// Whether the edge runs against the street.
    pub is_turned: bool,
    /// How far along the street it begins and ends, in metres.
    pub span: [f64; 2],
}

/// A site that ends at a node, and whether it leads to there and from there.
#[derive(Clone, Copy)]
struct Arm {
    site: NodeId,
    ways: [bool; 2],
}

/// What meets at a node.
#[derive(Clone, Copy)]
enum Meeting {
    Arms([Option<Arm>; 2]),
    /// A street ends here, whatever else does.
    Junction,
}

impl Meeting {
    fn add(&mut self, arm: Arm) {
        let Self::Arms(arms) = self else { return };
        match arms.iter_mut().find(|slot| slot.is_none_or(|known| known.site == arm.site)) {
            Some(slot) => {
                let [to, from] = slot.map_or([false; 2], |known| known.ways);
                *slot = Some(Arm { ways: [to || arm.ways[0], from || arm.ways[1]], ..arm });
            }
            None => *self = Self::Junction,
        }
    }
}

impl Street {
    pub fn metres(&self) -> f64 {
        self.pieces.last().map_or(0.0, |piece| piece.span[1])
    }

    /// The piece that is so many metres along the street, and the share of its edge before that point.
    pub fn locate(&self, along: f64) -> (Piece, f64) {
        let next = self.pieces.partition_point(|piece| piece.span[1] < along);
        let piece @ Piece { span: [from, to], .. } = self.pieces[next.min(self.pieces.len() - 1)];
        let share = if to > from { ((along - from) / (to - from)).clamp(0.0, 1.0) } else { 0.5 };
        (piece, if piece.is_turned { 1.0 - share } else { share })
    }

    /// That point to the millimetre, and the length of its edge before it.
    pub fn cut(&self, along: f64, description: &Description) -> (Cut, Decimal) {
        let (Piece { edge, span: [from, to], .. }, share) = self.locate(along);
        let length = description.edges.get(edge).length;
        let finest = length.to_f64() * (1e-3 / (to - from)).min(1e-4);
        let places = (-libm::log10(finest * 1.001).floor()).clamp(0.0, 18.0) as usize;
        let before = Decimal::from_f64(length.to_f64() * share, places).unwrap_or(length.half());
        (description.measured(edge, before.min(length)), before.min(length))
    }
}

impl Description {
    /// Every street that has an end.
    pub(super) fn whole_streets(&self) -> Vec<Street> {
        let (onward, mut streets) = (self.onward_sites(), Vec::new());
        let mut is_taken = vec![false; self.nodes.len()];
        for first in self.nodes.iter().filter(|&site| self.nodes.site(site) == Site::Open) {
            let Some(edge) = self.edge_of_site(first).map(|edge| self.edges.get(edge)) else {
                continue;
            };
            let end = [edge.from, edge.to].into_iter().find(|end| onward[end.index()].is_none());
            let Some(origin) = end.filter(|_| !is_taken[first.index()]) else { continue };
            let (mut street, mut next) =
                (Street { ends: [origin; 2], pieces: Vec::new() }, Some(first));
            while let Some((site, index)) = next.and_then(|it| Some((it, self.edge_of_site(it)?))) {
                is_taken[site.index()] = true;
                let (edge, behind) = (self.edges.get(index), street.metres());
                let is_turned = edge.from != street.ends[1];
                let span = [behind, behind + self.metres(index)];
                street.pieces.push(Piece { edge: index, is_turned, span });
                street.ends[1] = if is_turned { edge.from } else { edge.to };
                next = onward[street.ends[1].index()].map(|[a, b]| if a == site { b } else { a });
            }
            streets.push(street);
        }
        streets
    }

    /// For each node that a street only passes through, the sites on either side of it.
    fn onward_sites(&self) -> Vec<Option<[NodeId; 2]>> {
        let mut meetings = vec![Meeting::Arms([None; 2]); self.junctions().len()];
        for passage in self.passages() {
            let (edge, site) = (self.edge_along(passage), self.edges.site(passage.edge));
            for (node, leads_to) in [(edge.from, false), (edge.to, true)] {
                let ways = [leads_to || !self.directed, !leads_to || !self.directed];
                match site.filter(|_| edge.from != edge.to) {
                    Some(site) => meetings[node.index()].add(Arm { site, ways }),
                    None => meetings[node.index()] = Meeting::Junction,
                }
            }
        }
        let at_stake = self.counts_damage().then(|| self.valued()).into_iter().flatten();
        for node in self.scenario.places().chain(at_stake.map(|(node, _)| node)) {
            meetings[node.index()] = Meeting::Junction;
        }
        let passes = |(node, meeting): (NodeId, Meeting)| {
            let Meeting::Arms([Some(a), Some(b)]) = meeting else { return None };
            let is_plain = self.nodes.site(node) == Site::Forbidden;
            (is_plain && a.ways == [b.ways[1], b.ways[0]] && self.are_alike([a.site, b.site]))
                .then_some([a.site, b.site])
        };
        self.junctions().zip(meetings).map(passes).collect()
    }

    /// Whether both sites are open, on the same terms.
    fn are_alike(&self, sites @ [a, b]: [NodeId; 2]) -> bool {
        sites.iter().all(|&site| self.nodes.site(site) == Site::Open)
            && self.nodes.strength(a) == self.nodes.strength(b)
            && self.budgets.iter().all(|budget| budget.cost(a) == budget.cost(b))
    }

    /// By its length if that has a unit, or else on the map, or else as if the length were metres.
    fn metres(&self, edge: usize) -> f64 {
        let length = self.edges.get(edge).length.to_f64();
        match (self.unit, self.metres_per_step()) {
            (Some(unit), _) => length * unit.metres(),
            (None, Some(metres)) => self.span(edge) * metres,
            (None, None) => length,
        }
    }
}
