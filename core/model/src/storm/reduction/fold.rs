//! What is held above each place, as an expression in the sites. All that has no site folds into a constant.

use crate::storm::river::{River, Works};
use standoff_core::NodeId;
use std::cmp::Reverse;

/// One term of a sum.
#[derive(Clone, Copy)]
pub enum Term {
    /// This strength, if the plan holds that node.
    Site(NodeId, u64),
    /// The part with this number.
    Part(usize),
}

/// The water that a piece of the river holds: its terms and what is fixed, but no more than its cap.
#[derive(Default)]
pub struct Part {
    pub terms: Vec<Term>,
    pub fixed: u64,
    /// Absent where no plan gets that far.
    pub cap: Option<u64>,
    /// The sites in it, if it takes in a whole catchment. Such a part is best laid first, where the line
    /// of that catchment's place can serve.
    shared: usize,
}

/// All that drains to one place.
#[derive(Clone, Copy, Default)]
pub struct Catchment {
    pub inflow: u64,
    /// The part that holds back some of that.
    pub part: usize,
}

/// The expressions for one storm. A part's terms are all made before it.
pub struct Folding {
    pub parts: Vec<Part>,
    /// By place.
    pub catchments: Vec<Catchment>,
    pub bypassed: Vec<NodeId>,
}

/// A part that is still growing downstream.
#[derive(Default)]
struct Stream {
    part: Part,
    inflow: u64,
    /// What its terms come to with no site built, and with all.
    least: u64,
    most: u64,
    sites: usize,
    /// The reaches that end in it, less those that lead from within it. At 0, it is all that is above.
    loose_ends: isize,
}

/// How a node drains towards one place.
#[derive(Clone, Copy)]
struct Drain {
    /// Its immediate post-dominator.
    next: usize,
    ways: isize,
    /// The loss along its last way; and the least along any, for as far as its water flows alone.
    loss: u64,
    sure_loss: u64,
}

impl Folding {
    pub fn new(river: &River, inflows: &[u64]) -> Self {
        let mut folding = Self { parts: Vec::new(), catchments: Vec::new(), bypassed: Vec::new() };
        let mut open: foldhash::HashMap<_, _> =
            river.places.iter().map(|it| it.at).zip(0..).collect();
        folding.catchments.resize(open.len(), Catchment::default());
        let mut lowest_first: Vec<_> = river.places.iter().map(|place| place.at).collect();
        lowest_first.sort_unstable_by_key(|&at| Reverse(at));
        let mut drains = vec![None; river.nodes.len()];
        for end in lowest_first {
            if !open.contains_key(&end) {
                continue;
            }
            let above = drain_towards(river, inflows, end, &mut drains);
            let mut streams = foldhash::HashMap::<usize, Stream>::default();
            for node in above {
                let mut stream = streams.remove(&node).unwrap_or_default();
                stream.inflow += inflows[node];
                stream.loose_ends += river.arriving(node).len() as isize;
                if let Some(works) = river.works[node] {
                    folding.add_works(&mut stream, works);
                    let is_bypassed = stream.loose_ends != 0 && works.builder.is_some();
                    folding.bypassed.extend(is_bypassed.then_some(river.nodes[node]));
                }
                // One walk serves each place on the way whose whole catchment drains through it.
                if let Some(place) = (stream.loose_ends == 0).then(|| open.remove(&node)).flatten()
                {
                    stream.part.shared = stream.sites + 1;
                    let part = folding.seal(&mut stream);
                    folding.catchments[place] = Catchment { inflow: stream.inflow, part };
                }
                if let Some(drain) = drains[node].take() {
                    stream.hold(if drain.ways == 1 { drain.loss } else { drain.sure_loss });
                    stream.loose_ends -= drain.ways;
                    folding.join(streams.entry(drain.next).or_default(), stream);
                }
            }
        }
        folding
    }

    fn add_works(&mut self, stream: &mut Stream, Works { strength, builder }: Works) {
        let Some(site) = builder else { return stream.hold(strength) };
        // No facility holds more than comes to it with nothing built.
        let strength = strength.min(stream.inflow - stream.held(stream.least));
        if strength > 0 {
            self.uncap(stream);
            stream.part.terms.push(Term::Site(site, strength));
            (stream.most, stream.sites) = (stream.most + strength, stream.sites + 1);
            stream.hold(0);
        }
    }

    fn join(&mut self, main: &mut Stream, mut side: Stream) {
        if main.part.terms.len() < side.part.terms.len() {
            std::mem::swap(main, &mut side);
        }
        if side.part.terms.is_empty() {
            main.part.cap = main.part.cap.map(|cap| cap + side.part.fixed);
        } else {
            self.uncap(main);
            self.uncap(&mut side);
        }
        main.part.terms.append(&mut side.part.terms);
        main.part.fixed += side.part.fixed;
        main.part.shared = main.part.shared.max(side.part.shared);
        (main.least, main.most) = (main.least + side.least, main.most + side.most);
        (main.inflow, main.sites) = (main.inflow + side.inflow, main.sites + side.sites);
        main.loose_ends += side.loose_ends;
    }

    /// Makes a stream a plain sum, to which more terms can be added.
    fn uncap(&mut self, stream: &mut Stream) {
        if stream.part.cap.is_some() {
            self.seal(stream);
        }
    }

    /// Makes all of a stream one term, and returns the number of that part.
    fn seal(&mut self, stream: &mut Stream) -> usize {
        (stream.least, stream.most) = (stream.held(stream.least), stream.held(stream.most));
        let mut part = std::mem::take(&mut stream.part);
        part.terms.sort_by_key(|term| match *term {
            Term::Part(number) => Reverse(self.parts[number].shared),
            Term::Site(..) => Reverse(0),
        });
        (stream.part.terms, stream.part.shared) = (vec![Term::Part(self.parts.len())], part.shared);
        self.parts.push(part);
        self.parts.len() - 1
    }
}

impl Stream {
    /// What it holds when its terms come to so much.
    fn held(&self, terms: u64) -> u64 {
        (terms + self.part.fixed).min(self.part.cap.unwrap_or(u64::MAX))
    }

    /// Holds so much more, as far as there is water.
    fn hold(&mut self, more: u64) {
        let cap =
            self.part.cap.map_or(self.inflow, |cap| cap.saturating_add(more).min(self.inflow));
        self.part.fixed = self.part.fixed.saturating_add(more).min(cap);
        if self.least + self.part.fixed >= cap {
            // No site above has any say from here on.
            (self.part, self.least, self.most) = (Part { fixed: cap, ..Part::default() }, 0, 0);
        }
        self.part.cap = Some(cap).filter(|&cap| self.most + self.part.fixed > cap);
    }
}

/// Fills in how each node above `end` drains, and returns those nodes from the sources down to `end`.
fn drain_towards(
    river: &River,
    inflows: &[u64],
    end: usize,
    drains: &mut [Option<Drain>],
) -> Vec<usize> {
    let (mut above, mut waiting) = (Vec::new(), std::collections::BinaryHeap::from([end]));
    while let Some(node) = waiting.pop() {
        above.push(node);
        let reaches = &river.reaches[river.arriving(node)];
        let flows_alone = reaches.len() == 1 && inflows[node] == 0;
        let further = drains[node].filter(|_| flows_alone).map_or(0, |drain| drain.sure_loss);
        for reach in reaches {
            let sure_loss = reach.loss.saturating_add(further);
            let mut drain = Drain { next: node, ways: 1, loss: reach.loss, sure_loss };
            match drains[reach.from] {
                None => waiting.push(reach.from),
                Some(other) => {
                    drain.next = meeting(drains, [node, other.next]);
                    (drain.ways, drain.sure_loss) =
                        (other.ways + 1, sure_loss.min(other.sure_loss));
                }
            }
            drains[reach.from] = Some(drain);
        }
    }
    above.reverse();
    above
}

/// The first node that both drain through.
fn meeting(drains: &[Option<Drain>], [mut one, mut other]: [usize; 2]) -> usize {
    while one != other {
        let upper = if one < other { &mut one } else { &mut other };
        *upper = drains[*upper].expect("only the end drains nowhere, and it is the lowest").next;
    }
    one
}
