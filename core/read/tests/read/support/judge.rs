//! What a plan achieves, in the user's units.

use standoff_core::{Evaluator, Length, NodeId, PlanBuf};
use standoff_model::{Description, Problem};

/// Figures as text; one that does not exist is `-`.
#[derive(Debug, PartialEq)]
pub struct Verdict {
    pub standoff: String,
    pub damage: String,
    pub margin: String,
    /// The standoff of each target.
    pub targets: String,
}

/// Judges the plan with the sites that `ids` lists, separated by commas.
pub fn judge(problem: &Problem, ids: &str) -> Verdict {
    let instance = problem.instance();
    let mut plan = PlanBuf::new(vec![0; PlanBuf::words(instance.shape().nodes())]);
    for id in ids.split(',').filter(|id| !id.is_empty()) {
        let site = problem.description().place(id).unwrap();
        assert!(instance.can_build(site), "{id} is not open");
        plan.set(site, true);
    }
    let mut memory = vec![0; Evaluator::words(instance.shape())];
    let mut evaluator = Evaluator::new(instance, &mut memory).unwrap();
    let text =
        |length: Option<Length>| length.map_or("-".into(), |l| problem.length(l).to_string());
    let outcome = evaluator.evaluate(plan.as_plan());
    let mut left = vec![None; instance.shape().nodes()];
    evaluator.reach(plan.as_plan(), |stop| {
        left[stop.node.index()] = left[stop.node.index()].max(Some(stop.power));
    });
    let targets = problem.target_standoffs(|node| left[node.index()]);
    let targets: Vec<_> = targets.into_iter().map(|(_, standoff)| text(standoff)).collect();
    Verdict {
        standoff: text(Some(outcome.standoff)),
        damage: problem.value(outcome.damage).to_string(),
        margin: text(evaluator.margin(plan.as_plan())),
        targets: targets.join(" "),
    }
}

pub fn ids(description: &Description, nodes: impl IntoIterator<Item = NodeId>) -> String {
    nodes.into_iter().map(|node| description.nodes.id(node)).collect::<Vec<_>>().join(" ")
}

/// The ids of the sites that a plan may use.
pub fn open_sites(problem: &Problem) -> String {
    ids(problem.description(), problem.instance().open_sites())
}
