//! Whatever takes time, on threads of its own. The dashboard sees only what they hand over.

pub mod curve;
pub mod insides;
pub mod race;
pub mod runner;
pub mod snapshot;

mod checkpoints;
mod job;
mod oracle;
mod pass;
mod recipe;
mod reply;
mod speed;
mod tape;
mod trail;
mod worker;

pub use job::Job;
pub use oracle::{Oracle, Trial};
pub use recipe::Recipe;
pub use reply::{Reply, toggled};
pub use speed::Speed;
