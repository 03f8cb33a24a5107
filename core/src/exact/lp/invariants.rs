//! What holds between two pivots, whatever the arithmetic has done. Debug builds assert it.

use super::Lp;
use crate::list::NONE;

impl Lp<'_> {
    /// Whether the kernel is square, `slots` is the inverse of `basics`, no basic column may enter,
    /// and the scratch for the next pivot is clear.
    pub(super) fn is_consistent(&self) -> bool {
        let is_in_place = |(slot, column): (usize, usize)| {
            self.slots[column] as usize == slot && self.side[column] == 0.0
        };
        [self.basics.len(), self.tight.len(), self.duals.len()] == [self.kernel.size; 3]
            && self.basics.iter().map(|basic| basic.column as usize).enumerate().all(is_in_place)
            && self.slots.iter().filter(|&&slot| slot != NONE).count() == self.kernel.size
            && self.moves.iter().all(|&pair| pair == [0.0; 2])
    }
}
