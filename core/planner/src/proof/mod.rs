//! Writing and checking proofs. `docs/internals/proofs.md` gives the format and the rules.

mod check;
mod lines;
mod save;
mod verdict;
mod write;

pub use check::{Verified, check, check_watched};
pub use save::save;

pub(crate) use check::check_answer;
pub(crate) use save::{check_time, save_promptly};
pub use standoff_check::{Flaw, is_proof};
pub use verdict::Verdict;
pub use write::{Claim, heading, write, write_result};
