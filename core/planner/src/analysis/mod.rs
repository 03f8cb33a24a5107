//! What plans achieve, and what other budgets and attackers would change.

pub mod curve;

mod assessment;
mod halt;
mod losses;
mod merit;

pub use assessment::{Assessment, Worth};
pub use halt::Halt;

pub(crate) use assessment::Help;
pub(crate) use merit::Merit;

use crate::model::Problem;
use standoff_core::{NodeId, Objective, PlanBuf, Word};

pub(crate) fn is_of_damage(problem: &Problem) -> bool {
    problem.instance().objective() == Objective::Damage
}

fn plan_of(problem: &Problem, sites: impl IntoIterator<Item = NodeId>) -> PlanBuf<Vec<Word>> {
    let mut plan = PlanBuf::new(vec![0; PlanBuf::words(problem.instance().shape().nodes())]);
    sites.into_iter().for_each(|site| plan.set(site, true));
    plan
}
