//! Hands the checker an instance's data, and nothing that the core computes.

use standoff_check::{self as checker, Flaw, Game};
use standoff_core::{Instance, Length, NodeId, Site};
use std::io::Read;

/// What a proof has shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verified {
    /// It keeps every budget.
    pub plan: Vec<NodeId>,
    /// The plan achieves this.
    pub standoff: Length,
    /// No plan achieves more than this.
    pub bound: Length,
    /// The length of the proof.
    pub lines: u64,
}

/// Checks a proof, gzipped or not, in one pass.
pub fn check(instance: &Instance<'_>, proof: impl Read) -> Result<Verified, Flaw> {
    check_watched(instance, proof, &mut |_| {})
}

/// The same, telling `watch` the number of each line of inference.
pub fn check_watched(
    instance: &Instance<'_>,
    proof: impl Read,
    watch: &mut dyn FnMut(u64),
) -> Result<Verified, Flaw> {
    let verified = checker::check_watched(&game(instance), proof, watch)?;
    Ok(Verified {
        plan: verified.plan.iter().map(|site| NodeId(site.0)).collect(),
        standoff: Length(verified.standoff),
        bound: Length(verified.bound),
        lines: verified.lines,
    })
}

pub(super) fn game(instance: &Instance<'_>) -> Game {
    let budgets = 0..instance.shape().budgets();
    let id = |node: NodeId| checker::NodeId(node.0);
    let node = |node| checker::Node {
        arcs: instance.arcs_from(node).map(|(head, length)| (id(head), length.0)).collect(),
        is_start: instance.is_start(node),
        is_target: instance.is_target(node),
        site: match instance.site(node) {
            Site::Open => checker::Site::Open,
            Site::Installed => checker::Site::Installed,
            _ => checker::Site::Forbidden,
        },
        strength: instance.strength(node).0,
        costs: budgets.clone().map(|budget| instance.cost(node, budget).0).collect(),
    };
    Game {
        nodes: instance.nodes().map(node).collect(),
        power: instance.power().0,
        capacity: instance.capacity().0,
        recharge: (instance.recharge())
            .map(|at| checker::Recharge { node: id(at.node), amount: at.amount.0 }),
        limits: budgets.map(|budget| instance.limit(budget).0).collect(),
    }
}
