//! Moving a barrier in from its station, for as long as it keeps the standoff.

use super::stations::{SPACING, limits};
use super::straight::Gauge;
use super::streets::{Piece, Street};
use crate::description::Description;
use crate::error::BadInput;
use standoff_core::NodeId;

/// A barrier that is moved stays so many metres outside the standoff, so that its position, once
/// written and read again, keeps it too.
const SLACK: f64 = 0.004;

/// What a search has shown, in the unit of the lengths.
pub(crate) struct Findings<'f> {
    /// What must be kept. It is 0 under damage.
    pub standoff: f64,
    /// From a node to the nearest target, along the network.
    pub distance: &'f dyn Fn(NodeId) -> f64,
    /// Whether the attacker is stronger at the first node than at the second.
    pub is_stronger: &'f dyn Fn(NodeId, NodeId) -> bool,
}

/// The distance to keep, how much more is as good as none, and the most that a metre changes it.
#[derive(Clone, Copy)]
struct Pace {
    distance: f64,
    slack: f64,
    rate: f64,
}

pub(super) struct Mover<'m> {
    description: &'m Description,
    findings: &'m Findings<'m>,
    gauge: Option<Gauge>,
}

impl<'m> Mover<'m> {
    pub fn new(description: &'m Description, findings: &'m Findings<'m>) -> Result<Self, BadInput> {
        Ok(Self { description, findings, gauge: Gauge::if_straight(description)? })
    }

    /// Each of the `barriers`, which are in order, goes towards the part of its street that is within
    /// the standoff; or, if there is none, away from the attacker.
    pub fn move_in(&self, street: &Street, barriers: &mut [(usize, f64)]) {
        let ([first, last], [a, b]) = (limits(street), street.ends);
        // The most that a metre of the street can change the distance.
        let rates = street.pieces.iter().map(|it| self.extent(it) / (it.span[1] - it.span[0]));
        let rate = rates.filter(|rate| rate.is_finite()).fold(f64::MIN_POSITIVE, f64::max);
        // A distance keeps seven digits, and a point of an edge six.
        let standoff = self.findings.standoff;
        let slack = (SLACK * rate).max(standoff.max(street.metres() * rate) * 4e-6);
        let stop = |at, end, distance| self.stop(street, [at, end], Pace { distance, slack, rate });
        let goal = |at: f64| {
            let leads_in = [0.0, street.metres()].map(|end| stop(at, end, standoff - 2.0 * slack));
            let end = match leads_in.map(|found| found.is_some()) {
                [true, false] => first,
                [false, true] => last,
                [false, false] if (self.findings.is_stronger)(a, b) => last,
                [false, false] if (self.findings.is_stronger)(b, a) => first,
                _ => at,
            };
            stop(at, end, standoff).unwrap_or(end)
        };
        let goals: Vec<_> = barriers.iter().map(|&(_, at)| goal(at)).collect();
        // The foremost moves first, and each that follows keeps its distance.
        let mut ahead = f64::INFINITY;
        for ((_, at), goal) in barriers.iter_mut().zip(&goals).rev() {
            *at = at.max(goal.min(ahead - SPACING));
            ahead = *at;
        }
        let mut behind = f64::NEG_INFINITY;
        for ((_, at), goal) in barriers.iter_mut().zip(&goals) {
            *at = at.min(goal.max(behind + SPACING));
            behind = *at;
        }
    }

    /// The last point on the way from `at` to `end` that keeps its distance, unless all do. No step is
    /// longer than what there is to spare.
    fn stop(&self, street: &Street, [mut at, end]: [f64; 2], pace: Pace) -> Option<f64> {
        let Pace { distance, slack, rate } = Some(pace).filter(|pace| pace.distance > 0.0)?;
        loop {
            let spare = self.distance(street.locate(at)) - distance;
            if spare <= slack {
                return Some(at);
            }
            let step = (spare - slack / 2.0) / rate;
            if at == end || step.is_nan() {
                return None;
            }
            at = if step < (end - at).abs() { at + step.copysign(end - at) } else { end };
        }
    }

    /// A piece's length, as the standoff is measured.
    fn extent(&self, piece: &Piece) -> f64 {
        match self.gauge {
            Some(_) => self.description.span(piece.edge) * self.description.ground_scale(),
            None => self.description.edges.get(piece.edge).length.to_f64(),
        }
    }

    fn distance(&self, (piece, share): (Piece, f64)) -> f64 {
        let description = self.description;
        let Some(gauge) = &self.gauge else {
            let (edge, length) = (description.edges.get(piece.edge), self.extent(&piece));
            let [from, to] = [edge.from, edge.to].map(self.findings.distance);
            return (from + share * length).min(to + (1.0 - share) * length);
        };
        let at = description.space().point_along(&description.line(piece.edge), share);
        gauge.to_point(at) * description.ground_scale()
    }
}
