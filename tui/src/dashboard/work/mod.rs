//! Whatever takes time, on threads of its own. The dashboard sees only what they hand over.

pub mod curve;
pub mod player;
pub mod race;
pub mod snapshot;
pub mod solver_state;

mod checkpoints;
mod evaluator;
mod job;
mod reply;
mod solver_run;
mod spec;
mod speed;
mod timeline;
mod trace;
mod worker;

pub use evaluator::{PlanEvaluator, Trial};
pub use job::BackgroundJob;
pub use reply::{Reply, toggled};
pub use spec::SearchSpec;
pub use speed::Speed;
