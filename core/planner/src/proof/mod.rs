//! Writing and checking proofs. `docs/proofs.md` gives the format and the rules.

mod check;
mod write;

pub use check::{Verified, check, check_watched};
pub use standoff_check::{Flaw, is_proof};
pub use write::{Claim, heading, write};
