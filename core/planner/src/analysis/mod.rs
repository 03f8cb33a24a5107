//! What plans achieve, and what other budgets and attackers would change.

pub mod curve;

mod appraisal;
mod assessment;
mod halt;
mod losses;
mod merit;
mod worth;

pub use assessment::Assessment;
pub use halt::Halt;
pub use worth::Worth;

pub(crate) use appraisal::Scope;
pub(crate) use assessment::Help;
pub(crate) use merit::Merit;

use standoff_core::{Instance, NodeId, Objective, Plan, Site};
use standoff_model::Problem;

pub(crate) fn is_of_damage(problem: &Problem) -> bool {
    problem.instance().objective() == Objective::Damage
}

/// Whether a facility stands on `node`, planned or installed.
fn stands_at(instance: &Instance<'_>, plan: Plan<'_>, node: NodeId) -> bool {
    instance.site(node) == Site::Installed || plan.contains(node) && instance.can_build(node)
}
