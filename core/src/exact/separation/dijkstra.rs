//! The labels of one shortest-path search, cleared in time proportional to their use.

use crate::exact::state::State;
use crate::heap::Heap;
use crate::list::List;
use crate::memory::Arena;

pub const UNSEEN: u64 = u64::MAX;

pub struct Dijkstra<'m> {
    spent: &'m mut [u64],
    touched: List<'m, State>,
    heap: Heap<'m>,
}

impl<'m> Dijkstra<'m> {
    /// Usable only after `reset`.
    pub fn lay_out(arena: &mut Arena<'m>, states: usize) -> Self {
        let state_bits = states.next_power_of_two().trailing_zeros();
        let heap = Heap::new(arena.take(states), arena.take(states), state_bits);
        Self { spent: arena.take(states), touched: List::lay_out(arena, states), heap }
    }

    /// The heap orders keys only within this range.
    pub fn key_range(&self) -> u64 {
        u64::MAX >> 1 >> self.spent.len().next_power_of_two().trailing_zeros()
    }

    pub fn reset(&mut self) {
        self.spent.fill(UNSEEN);
        self.touched.clear();
    }

    pub fn clear(&mut self) {
        for &state in self.touched.iter() {
            self.spent[state] = UNSEEN;
        }
        self.touched.clear();
        self.heap.clear();
    }

    /// The states seen since the last `clear`.
    pub fn touched(&self) -> &[State] {
        &self.touched
    }

    #[inline]
    pub fn spent(&self, state: State) -> u64 {
        self.spent[state]
    }

    /// Records a cheaper way to `state`, which must not have been settled.
    #[inline]
    pub fn improve(&mut self, state: State, spent: u64, key: u64) {
        debug_assert!(spent <= self.spent[state]);
        let queued = self.spent[state] != UNSEEN;
        if !queued {
            self.touched.push(state);
        }
        self.spent[state] = spent;
        self.heap.set(state.index(), key, queued);
    }

    #[inline]
    pub fn settle(&mut self) -> Option<State> {
        self.heap.pop().map(State::from_index)
    }
}
