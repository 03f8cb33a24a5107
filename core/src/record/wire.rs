//! The fields of a record, for the `standoff` program, which writes them. Not a stable interface.

use crate::format::envelope::Envelope;
use crate::{Digest, Progress};
use serde::{Deserialize, Serialize};

pub(super) const ENVELOPE: Envelope = Envelope { magic: *b"\x89STRUN\r\n", latest: 2 };

/// The tag of the section with a [`Damage`] for each [`Entry`]. A record has it just if that is the objective.
pub const DAMAGE: u32 = 2;

/// Steps below two to this power all have a tag.
const DENSE_BITS: u32 = 20;

/// The first field. A list of [`Setting`]s, a list of [`Entry`]s and the bytes of the tags follow.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Header<'f> {
    /// A whole `.standoff` file.
    pub instance: &'f [u8],
    pub algorithm: &'f str,
    pub revision: u32,
    pub seed: u64,
    pub words: u64,
    pub steps: u64,
    pub digest: u64,
    pub finished: bool,
}

/// A parameter's name, and its value in millionths.
pub type Setting<'f> = (&'f str, u64);

/// A step, the standoff and the upper bound after it, and the plan's nodes as rising varints.
pub type Entry<'f> = (u64, u64, u64, &'f [u8]);

/// The damage and its lower bound.
pub type Damage = (u64, u64);

/// Every step has a tag at first. Each doubling of a longer run then adds a fixed number.
pub fn has_tag(step: u64) -> bool {
    step.leading_zeros() + step.trailing_zeros() + DENSE_BITS >= u64::BITS
}

/// The number of steps from 0 to `last` that have a tag.
pub(super) fn tags_through(last: u64) -> u64 {
    let doublings = (u64::BITS - last.leading_zeros()).saturating_sub(DENSE_BITS);
    (u64::from(doublings) << (DENSE_BITS - 1)) + (last >> doublings) + 1
}

/// A short fingerprint of the state after a step.
pub fn tag(progress: &Progress) -> [u8; 4] {
    let mut digest = Digest::new(progress.digest.0);
    digest.absorb(progress.finished.into());
    (digest.0 as u32).to_le_bytes()
}

/// Completes a record of version 1 that has spare bytes at both ends, as an instance file has.
pub fn seal(file: &mut [u8]) -> Option<()> {
    seal_as(1, file)
}

/// Like [`seal`], for any version.
pub fn seal_as(version: u16, file: &mut [u8]) -> Option<()> {
    ENVELOPE.seal(version, file)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_of_tags_follows_their_schedule() {
        let mut count = 0;
        for step in 0..5 << DENSE_BITS {
            count += u64::from(has_tag(step));
            assert_eq!(count, tags_through(step));
            assert!(step >= 1 << DENSE_BITS || has_tag(step));
        }
        assert!(tags_through(u64::MAX) < 1 << 25);
    }
}
