//! What plans achieve, and what other budgets and attackers would change.

pub mod curve;

mod appraisal;
mod assessment;
mod enclosure;
mod halt;
mod losses;
mod outlay;
mod worth;

pub use assessment::Assessment;
pub use halt::Halt;
pub use worth::Worth;

pub(crate) use appraisal::Scope;
