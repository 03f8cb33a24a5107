//! What plans achieve, and what other budgets and attackers would change.

pub mod curve;

mod appraisal;
mod assessment;
mod bypass;
mod confluence;
mod enclosure;
mod halt;
mod losses;
mod outlay;
mod supply;
mod worth;

pub use assessment::Assessment;
pub(crate) use bypass::{Bypass, off_the_streets};
pub use halt::Halt;
pub use worth::Worth;

pub(crate) use appraisal::Scope;
