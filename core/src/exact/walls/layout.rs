//! The search's memory. Its counters are there too, and are taken up anew for each step, since the
//! solver's own struct has to fit a handle of fixed size in C.

use super::flow::Flow;
use super::search::{Search, Tally};
use super::survey;
use crate::exact::variables::Variables;
use crate::heap::Ranking;
use crate::list::List;
use crate::memory::Arena;
use crate::{Evaluator, Word};
use bytemuck::{Pod, Zeroable};

/// In less memory than goes with this kernel, the other methods have it all.
const LEAST_KERNEL: usize = 16;

const UNBUILT: u32 = 0;
const BUILT: u32 = 1;
const UNSUITED: u32 = 2;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Header {
    tally: Tally,
    state: u32,
    /// The most nodes, arcs of the instance, and branches.
    capacities: [u32; 3],
    /// Of the lists, in the order of `Walls::counts`.
    lengths: [u32; 8],
}

/// It has no memory unless the instance may be one of walls.
pub struct Walls<'a>(&'a mut [Word]);

impl<'a> Walls<'a> {
    pub fn lay_out(variables: Variables<'_>, arena: &mut Arena<'a>, kernel: usize) -> Self {
        if !cfg!(feature = "walls") || kernel < LEAST_KERNEL || !survey::may_suit(variables) {
            return Self(&mut []);
        }
        let shape = variables.instance.shape();
        let arcs = shape.edges() * if shape.is_directed() { 1 } else { 2 };
        let capacities = [shape.nodes(), arcs, kernel * kernel / 4].map(|count| count as u32);
        let words = Arena::measure(|arena| {
            arena.take::<Header>(1);
            Self::arrays(arena, capacities, Tally::zeroed())
        });
        let memory = arena.take(words);
        if let [header] = Arena::new(memory).take(1) {
            *header = Header { capacities, state: UNBUILT, ..Header::zeroed() };
        }
        Self(memory)
    }

    fn arrays<'s>(arena: &mut Arena<'s>, capacities: [u32; 3], tally: Tally) -> Search<'s> {
        let [nodes, arcs, branches] = capacities.map(|count| count as usize);
        Search {
            flow: Flow::lay_out(arena, nodes, arcs),
            path: List::lay_out(arena, nodes),
            branches: List::lay_out(arena, branches),
            open: Ranking::lay_out(arena, branches),
            tally,
        }
    }

    fn header(&mut self) -> Option<&mut Header> {
        Arena::new(self.0).take(1).first_mut()
    }

    /// Builds the network unless that has been tried. Returns whether it stands for the game exactly.
    pub fn prepare(
        &mut self,
        variables: Variables<'_>,
        evaluator: &mut Evaluator<'_>,
        work: &mut u64,
    ) -> bool {
        if self.header().is_some_and(|header| header.state == UNBUILT) {
            let suits = self.with(|search| search.build(variables, evaluator, work));
            self.header()
                .into_iter()
                .for_each(|it| it.state = if suits { BUILT } else { UNSUITED });
        }
        self.header().is_some_and(|header| header.state == BUILT)
    }

    /// Leaves the rest of the search to the other methods.
    pub fn retire(&mut self) {
        self.header().into_iter().for_each(|header| header.state = UNSUITED);
    }

    /// No plan that is better than the best so far has less damage.
    pub fn least_damage(&mut self) -> u64 {
        self.with(|search| search.least_damage())
    }

    pub(super) fn with<T>(&mut self, act: impl FnOnce(&mut Search<'_>) -> T) -> T {
        let arena = &mut Arena::new(self.0);
        let header: &mut Header = &mut arena.take(1)[0];
        let search = &mut Self::arrays(arena, header.capacities, header.tally);
        let counts = Self::counts(search).into_iter();
        counts.zip(header.lengths).for_each(|(count, length)| *count = length as usize);
        let result = act(search);
        (header.tally, header.lengths) =
            (search.tally, Self::counts(search).map(|count| *count as u32));
        result
    }

    fn counts<'s>(search: &'s mut Search<'_>) -> [&'s mut usize; 8] {
        let Search {
            flow: Flow { network, queue, stack, roots, .. }, path, branches, open, ..
        } = search;
        [
            network.vertices.count_mut(),
            network.arcs.count_mut(),
            queue.count_mut(),
            stack.count_mut(),
            roots,
            path.count_mut(),
            branches.count_mut(),
            open.count_mut(),
        ]
    }
}
