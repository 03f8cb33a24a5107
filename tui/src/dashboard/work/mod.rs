//! Whatever takes time, on threads of its own. The dashboard sees only what they hand over.

pub mod curve;
pub mod player;
pub mod race;
pub mod snapshot;
pub mod solver_state;

mod checkpoints;
mod evaluation;
mod evaluator;
mod job;
mod solver_run;
mod spec;
mod speed;
mod timeline;
mod trace;
mod worker;

pub use evaluation::{Evaluation, Settled, toggled};
pub use evaluator::{PlanEvaluator, Trial};
pub use job::BackgroundJob;
pub use spec::SearchSpec;
pub use speed::Speed;
