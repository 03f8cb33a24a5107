//! The attacker's route as users see it: through their own nodes, and perhaps a little further.

use super::Assessment;
use standoff_core::{Length, Measure, NodeId, Stop};
use standoff_model::{Point, Ruler};

/// Where the attacker's route ends, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// At this node. Under the measure `straight`, the edges that leave it count as reached.
    At(NodeId),
    /// Right up against the facility on this site.
    Blocked(NodeId),
    /// Part of the way along an edge, where its power ends.
    Spent {
        /// The last of the user's own nodes on the route.
        beyond: NodeId,
        /// How far from there.
        by: Length,
    },
}

impl Assessment<'_> {
    /// The stops of the route that are not in the middle of an edge.
    pub fn junctions(&self) -> impl DoubleEndedIterator<Item = &Stop> + Clone {
        self.route.iter().filter(|stop| !self.problem.description().is_edge_site(stop.node))
    }

    /// Where the route recharges, in order.
    pub fn recharged_at(&self) -> impl Iterator<Item = NodeId> {
        self.route.iter().filter(|stop| stop.recharges_here).map(|stop| stop.node)
    }

    /// Where the route ends.
    pub fn halt(&self) -> Halt {
        let last = self.outcome.stopped_at;
        let (next, gone) = self.outcome.onward.unwrap_or((last, Length(0)));
        if next != last && self.is_defended(next) && gone >= self.arc(last, next) {
            return Halt::Blocked(next);
        }
        let beyond = self.junctions().next_back().map_or(last, |stop| stop.node);
        let is_midway = beyond != last && self.problem.as_given().measure() == Measure::Edges;
        let half = if is_midway { self.arc(beyond, last) } else { Length(0) };
        match Length(half.0 + gone.0) {
            Length(0) => Halt::At(beyond),
            by => Halt::Spent { beyond, by },
        }
    }

    /// The route along the edges as they are drawn, to the very point where it ends.
    pub fn route_line(&self) -> Vec<Point> {
        let (problem, description) = (self.problem, self.problem.description());
        let mut line: Vec<_> = self
            .route
            .first()
            .and_then(|stop| description.nodes.position(stop.node))
            .into_iter()
            .collect();
        for pair in self.route.windows(2) {
            line.extend(problem.line_between(pair[0].node, pair[1].node));
        }
        if let Some((next, gone)) = self.outcome.onward {
            let last = self.outcome.stopped_at;
            let whole = self.arc(last, next);
            let share = if gone < whole { gone.0 as f64 / whole.0 as f64 } else { 1.0 };
            let ruler = Ruler::new(description.geographic);
            line.extend(ruler.beginning(problem.line_between(last, next), share));
        }
        line.dedup();
        line
    }

    /// The length of the shortest edge from one node of the route to the next.
    pub(crate) fn arc(&self, from: NodeId, to: NodeId) -> Length {
        let arcs = self.problem.as_given().arcs_from(from).filter(|&(head, _)| head == to);
        arcs.map(|(_, length)| length).min().unwrap_or_default()
    }
}
