//! One leg of any attack: Dijkstra's search on the attacker's deficit.

use super::leg::UNSEEN;
use super::{Evaluator, Outcome};
use crate::{Instance, Length, Measure, NodeId};

/// A plan, and an attacker that may run up a deficit of `limit`.
#[derive(Clone, Copy)]
pub struct Attack<'p> {
    pub planned: &'p dyn Fn(NodeId) -> bool,
    pub limit: u64,
    /// The limit for which the evaluator's table has been filled.
    pub tabulated: Option<u64>,
    /// Whether it also goes to outlying nodes, where it gains nothing.
    pub roams: bool,
}

impl<'p> Attack<'p> {
    pub fn new(planned: &'p dyn Fn(NodeId) -> bool, limit: u64) -> Self {
        Self { planned, limit, tabulated: None, roams: false }
    }

    /// The deficit inside `node`, if the attacker that arrives there can get in.
    #[inline]
    pub fn enter(&self, instance: &Instance<'_>, node: usize, arrival: u64) -> Option<u64> {
        if arrival > self.limit {
            return None;
        }
        let toll = instance.toll(node, self.planned);
        let is_wall = toll > instance.shape().max_quantity();
        Some(arrival + toll).filter(|&deficit| deficit <= self.limit && !is_wall)
    }
}

/// Where a leg may begin.
#[derive(Clone, Copy)]
pub enum Sources {
    Starts,
    /// One depot, with a full tank.
    Depot(usize),
    /// The depots but one, with the least deficit that the table has for this many stops.
    Depots {
        stops: usize,
        except: usize,
    },
    /// The starts and all depots.
    All,
}

impl Sources {
    pub fn depots(stops: usize) -> Self {
        Self::Depots { stops, except: usize::MAX }
    }
}

/// Calls `visit` with each source and its deficit.
fn each_source(
    instance: &Instance<'_>,
    table: &[u64],
    sources: Sources,
    visit: &mut dyn FnMut(usize, u64),
) {
    let depots = instance.depots();
    let (stops, except) = match sources {
        Sources::Starts => (0, usize::MAX),
        Sources::All => (instance.possible_stops(), usize::MAX),
        Sources::Depot(depot) => return visit(depots[depot][0] as usize, 0),
        Sources::Depots { stops, except } => (stops, except),
    };
    if !matches!(sources, Sources::Depots { .. }) {
        instance.starts().for_each(|start| visit(start.index(), instance.deficit(start)));
    }
    if stops > 0 {
        for (depot, (&[node, _], &deficit)) in
            depots.iter().zip(&table[stops * depots.len()..]).enumerate()
        {
            if deficit != UNSEEN && depot != except {
                visit(node as usize, deficit);
            }
        }
    }
}

/// Is given each node and the deficit there. It returns a horizon: the search ends at that key.
type Visitor<'v> = &'v mut dyn FnMut(usize, u64) -> u64;

/// How near an attacker gets that stands at `node` with `left` of its power.
pub fn nearest(instance: &Instance<'_>, measure: Measure, node: usize, left: u64) -> Outcome {
    if measure != Measure::Edges {
        return Outcome::at(node, instance.nearness()[node]);
    }
    let distance = instance.distances();
    let mut best = Outcome::at(node, distance[node]);
    for (head, length) in instance.outgoing(node) {
        let standoff = Length(distance[head].saturating_add(length.saturating_sub(left)));
        if standoff < best.standoff && left > 0 {
            let onward = Some((NodeId(head as u32), Length(length.min(left))));
            best = Outcome { standoff, onward, ..best };
        }
    }
    best
}

impl Evaluator<'_> {
    /// Visits the nodes in reach by rising deficit, until `visit` returns false.
    pub(super) fn spread(
        &mut self,
        attack: Attack<'_>,
        sources: Sources,
        visit: &mut dyn FnMut(usize, u64) -> bool,
    ) {
        self.spread_on_leg(attack, sources, 0, visit);
    }

    /// The same, leaving the parents in the place of this leg.
    pub(super) fn spread_on_leg(
        &mut self,
        attack: Attack<'_>,
        sources: Sources,
        leg: usize,
        visit: &mut dyn FnMut(usize, u64) -> bool,
    ) {
        let visit = &mut |node, deficit| if visit(node, deficit) { UNSEEN } else { 0 };
        self.flood(attack, sources, leg, &[], visit);
    }

    /// The best that the attacker can do, or the first that is `enough`.
    pub(super) fn closest(
        &mut self,
        attack: &mut Attack<'_>,
        measure: Measure,
        enough: u64,
    ) -> Outcome {
        let (instance, stops) = (self.instance, self.instance.possible_stops());
        // Deficit plus distance never falls along a route, so it tells which nodes lead no closer.
        let guide = if measure == Measure::Straight { &[] } else { instance.distances() };
        let mut best = Outcome::at(0, UNSEEN);
        for (sources, recharged) in [(Sources::Starts, false), (Sources::depots(stops), true)] {
            if recharged {
                if stops == 0 || best.standoff.0 <= enough {
                    break;
                }
                self.tabulate(attack);
            }
            self.flood(*attack, sources, 0, guide, &mut |node, deficit| {
                let here = nearest(instance, measure, node, attack.limit - deficit);
                // Where the attacker gets to the end of an edge and can stand there, say so.
                let is_firmer = best.onward.is_some() && best.recharged == recharged;
                if here.standoff < best.standoff || (here.standoff == best.standoff && is_firmer) {
                    best = Outcome { recharged, ..here };
                }
                match best.standoff.0 {
                    standoff if standoff <= enough && (enough > 0 || best.onward.is_none()) => 0,
                    _ if guide.is_empty() => UNSEEN,
                    standoff => standoff.saturating_add(attack.limit + 1),
                }
            });
        }
        best
    }

    /// A node's key is its deficit plus its entry in `guide`, if that has any.
    fn flood(
        &mut self,
        Attack { planned, limit, roams, .. }: Attack<'_>,
        sources: Sources,
        leg: usize,
        guide: &[u64],
        visit: Visitor<'_>,
    ) {
        let (instance, nodes) = (self.instance, self.instance.shape().nodes());
        let (parents, table) = (&mut self.parents[leg * nodes..][..nodes], &*self.table);
        let (deficits, mut heap) = self.leg.lend();
        let key =
            |node: usize, deficit: u64| deficit.saturating_add(guide.get(node).map_or(0, |&d| d));

        // The heap cannot order keys that lie far apart, so sources that cannot matter stay out.
        let (mut horizon, is_ignored) = (UNSEEN, |node| !roams && instance.is_outlying(node));
        each_source(instance, table, sources, &mut |node, _| {
            horizon = horizon.min(key(node, limit.saturating_add(1)));
        });
        each_source(instance, table, sources, &mut |node, deficit| {
            if !is_ignored(node) && deficit < deficits[node] && key(node, deficit) < horizon {
                heap.set(node, key(node, deficit), deficits[node] != UNSEEN);
                (deficits[node], parents[node]) = (deficit, node as u32);
            }
        });
        let wall = instance.shape().max_quantity() + 1;
        while let Some(node) = heap.pop() {
            let here = deficits[node];
            if key(node, here) >= horizon {
                break;
            }
            horizon = horizon.min(visit(node, here));
            for (head, length) in instance.outgoing(node) {
                if here + length >= deficits[head] || is_ignored(head) {
                    continue;
                }
                let toll = instance.toll(head, planned);
                let deficit = here + length + toll;
                let is_wanted = deficit <= limit && toll != wall && key(head, deficit) < horizon;
                if is_wanted && deficit < deficits[head] {
                    heap.set(head, key(head, deficit), deficits[head] != UNSEEN);
                    (deficits[head], parents[head]) = (deficit, node as u32);
                }
            }
        }
    }
}
