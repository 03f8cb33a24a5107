//! Writing and checking proofs. `docs/proofs.md` gives the format and the rules.

mod check;
mod fingerprint;
mod order;
mod write;

pub use check::{Flaw, Verified, check, check_watched, is_proof};
pub use order::Order;
pub use write::{Claim, heading, write};

/// The first word of every proof.
const MAGIC: &str = "standoff-proof";
/// The format that this release writes.
const VERSION: u64 = 1;
